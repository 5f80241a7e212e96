def project = evaluate(new File(basedir, '../parent/Project.groovy'))

assert project.texts('target/classes').keySet() as List == ['GaussLaguerre2.class']
assert project.run(['-cp', 'target/test-classes', 'it.Main']) == [1.5d]
