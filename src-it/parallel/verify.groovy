def project = evaluate(new File(basedir, '../parent/Project.groovy'))

assert !project.log.contains('not marked as')
assert project.texts('one/target/generated-sources')['Kernel.java'].contains('PREFACTOR = 3.499111985298722;')
assert project.texts('two/target/generated-sources')['Kernel.java'].contains('PREFACTOR = 2.2091995761561454;')
