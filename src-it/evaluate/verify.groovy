def project = evaluate(new File(basedir, '../parent/Project.groovy'))

['p = 1.2947024803552674', 'q = 4/3', 'gels', 'population average = 2.5894049607105347', 'Q_360 = 2.5866914'].each {
  assert project.log.contains(it)
}

project.file('pom.xml').delete()
String goal = "io.github.avgkernel:avgkernel-maven-plugin:$pluginVersion:evaluate"
String log = project.build(['-q', goal, '-Dexpression=a * (x + y)', '-Dparameters=a=1,5', '-Dmoments=2'])
assert log.contains('p = 1.5 ') && log.contains('p_2 = 6')
assert project.fail([goal, '-Dexpression=v + 2*v1']).contains('not symmetric')
assert project.fail([goal]).contains('neither builtIn nor expression')
assert !project.file('target/generated-sources').exists() && !project.file('target/avgkernel').exists()
