def project = evaluate(new File(basedir, '../parent/Project.groovy'))

assert project.run(['--limit-modules', 'consumer', '-p', 'target/classes', '-m', 'consumer/it.Main']) == [1d]
