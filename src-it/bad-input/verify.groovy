def project = evaluate(new File(basedir, '../parent/Project.groovy'))

[
  "packageName = '1st.class': it cannot name a Java package",
  "pakageName = 'it': there is no such setting. Did you mean 'packageName'?",
  "quadratureOrder = '20': it is repeated",
  "rules/rule[1]/order = '0': it is out of range. Use a whole number from 1 to 100000",
  "rules/rule[2]/alpha = '-1': it is out of range. Use a number above -1",
  'rules/rule[3]/name: the class name GaussLaguerre4 is already taken',
  'rules/rule[4]/order: it is empty',
  "rules/rule[5]/order = '\${undefined}': a property in it is not defined",
  "kernels/kernel[1]/expression = 'sqtr(v + v1)': unknown function 'sqtr'. Did you mean 'sqrt'?",
].each { assert project.log.contains(it) }
assert !project.file('target/generated-sources').exists() && !project.file('target/avgkernel').exists()

// The settings that Maven converts for itself before the plugin runs.
String pom = project.file('pom.xml').text
[
  '<skip></skip>': 'skip: it is empty',
  '<outputDirectory/>': 'outputDirectory: it is empty',
  '<outputDirectory>${undefined}/x</outputDirectory>': "outputDirectory = '\${undefined}/x'",
].each { setting, message ->
  project.file('pom.xml').text = pom.replace('<pakageName>it</pakageName>', setting)
  assert project.fail().contains(message)
}
return true
