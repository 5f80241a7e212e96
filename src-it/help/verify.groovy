def project = evaluate(new File(basedir, '../parent/Project.groovy'))

File jar = new File(project.repository,
    "io/github/avgkernel/avgkernel-maven-plugin/$pluginVersion/avgkernel-maven-plugin-${pluginVersion}.jar")
def read = { String path ->
  new java.util.zip.ZipFile(jar).withCloseable { new groovy.xml.XmlSlurper().parse(it.getInputStream(it.getEntry(path))) }
}

def mojos = read('META-INF/maven/plugin.xml').mojos.mojo
assert mojos.goal*.text().sort() == ['evaluate', 'generate', 'generate-test', 'help', 'report']
mojos.each { mojo ->
  assert project.log.contains("avgkernel:$mojo.goal") && mojo.threadSafe == 'true'
  mojo.parameters.parameter.findAll { it.editable == 'true' }.each {
    assert project.log.contains(it.name.text()) && it.description.text().size() > 20
  }
}

def mapping = read('META-INF/m2e/lifecycle-mapping-metadata.xml').pluginExecutions.pluginExecution
assert mapping.pluginExecutionFilter.goals.goal*.text().sort() == mojos.goal*.text().sort()
assert mapping.find { it.action.execute.runOnIncremental == 'true' }.pluginExecutionFilter.goals.goal*.text() ==
    ['generate', 'generate-test']
