def project = evaluate(new File(basedir, '../parent/Project.groovy'))

Map<String, String> good = project.texts()
String pom = project.file('pom.xml').text

project.editPom('<order>4</order>', '<order>5</order>')
project.editPom('2 * (v + v1)', '1/v + 1/v1')
assert project.fail() =~ /Mine .*the average diverges/
assert project.texts() == good

// Kill a build as soon as the first of many files appears.
project.file('pom.xml').text = pom.replace('<rules>', '<rules>' + (100..400).collect { "<rule><order>$it</order></rule>" }.join())
Process build = project.start(['-l', 'killed.log', 'generate-sources'])
while (build.alive && !project.source('GaussLaguerre100').exists()) {
  Thread.onSpinWait()
}
build.descendants().forEach { it.destroyForcibly() }
build.destroyForcibly().waitFor()
assert project.source('GaussLaguerre100').exists()
project.texts().each { name, text -> assert name.endsWith('.java') && text.endsWith('\n}\n') }
project.build(['generate-sources'])
assert project.texts().size() == 304

project.file('pom.xml').text = pom
project.file('target/avgkernel/state').bytes = [0, -1, 10, 9] as byte[]
project.build()
assert project.texts() == good
