def project = evaluate(new File(basedir, '../parent/Project.groovy'))

assert project.log.count('Skipped') == 2
assert !project.file('target/generated-sources/avgkernel').exists()
assert !project.file('target/avgkernel-report').exists()

project.build(['generate-sources'])
project.editPom('<rules>', '<skip>true</skip><rules>')
project.editPom('<order>4</order>', '<order>5</order>')
project.build()
assert project.file('target/classes/it/avgkernel').list() as List == ['GaussLaguerre4.class']
