def project = evaluate(new File(basedir, '../parent/Project.groovy'))
File edited = project.file('src/gen/it/avgkernel/GaussLaguerre2.java')
String written = edited.text

def other = project.copy('source-directory-other')
other.editPom('<artifactId>source-directory<', '<artifactId>other<')
other.editPom('<outputDirectory>src/gen</outputDirectory>', '<outputDirectory>../source-directory/src/gen</outputDirectory><packageName>other</packageName>')
other.build(['generate-sources'])

edited << '// my note'
project.editPom('<rule><order>3</order></rule>', '')
assert project.build(['clean', 'generate-sources', 'clean']).contains('GaussLaguerre2.java is generated, but was edited')
assert edited.text == written
assert project.texts('avgkernel-edited').values() as List == [written + '// my note']
assert project.texts('src/gen/it').size() == 1 && project.texts('src/gen/other').size() == 2

project.editPom('<rules>', '<rules>' + (100..400).collect { "<rule><order>$it</order></rule>" }.join())
(1..2).collect { project.start(['-l', "build${it}.log", 'generate-sources']) }.each { project.finish(it, true) }
assert project.texts('src/gen/it').size() == 302 && project.texts('src/gen/it').every { it.value.endsWith('\n}\n') }
assert project.texts('avgkernel-edited').size() == 1
assert project.build(['generate-sources']).contains('Nothing to generate')
