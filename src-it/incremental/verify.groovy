def project = evaluate(new File(basedir, '../parent/Project.groovy'))

Map<String, Long> before = project.times()
String log = project.build()
assert log.contains('Nothing to generate') && log.contains('Nothing to compile')
assert project.times() == before

project.editPom('2 * (v + v1)', '3 * (v + v1)')
assert project.computed(project.build()) == ['Mine']
assert project.source('Mine').text.contains('PREFACTOR = 3.0;')
assert project.times()['ShearKernel.java'] == before['ShearKernel.java']

Map<String, String> texts = project.texts()
project.source('Mine').delete()
project.source('ShearKernel') << '// my note'
assert project.computed(project.build()) == ['ShearKernel', 'Mine']
assert project.texts() == texts
assert project.texts('avgkernel-edited').values()[0].endsWith('// my note')

project.editPom('<name>Mine</name>', '<name>Renamed</name>')
project.editPom('<kernel><builtIn>shear</builtIn></kernel>', '')
project.build()
assert project.texts().keySet() as List == ['GaussLaguerre4.java', 'Renamed.java']
assert !project.file('target/classes/it/avgkernel/Mine.class').exists()

project.editPom('<rules>', '<packageName>moved</packageName><rules>')
project.build()
assert project.file('target/generated-sources/avgkernel').list() as List == ['moved']
