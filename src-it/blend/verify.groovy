def project = evaluate(new File(basedir, '../parent/Project.groovy'))

String warning = 'kernels/kernel[1] (builtIn shear) takes distribution, sigmaG from another entry (builtIn continuum)'
assert project.log.count(warning) == 1
assert project.log.contains('combine.children="append"') && project.log.contains('combine.self="override"')
assert project.log.count('lognormal distribution with sigmaG = 1.5') == 2

project.editPom('<kernels><kernel>', '<kernels combine.self="override"><kernel>')
String log = project.build(['generate-sources'])
assert !log.contains('from another entry') && log.contains('exponential distribution')

project.editPom('combine.self="override"', 'combine.children="append"')
assert !project.build(['generate-sources']).contains('from another entry')
return true
