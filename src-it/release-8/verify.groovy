def project = evaluate(new File(basedir, '../parent/Project.groovy'))

assert project.file('target/classes/it/avgkernel/Mixed.class').bytes[7] == 52
assert project.run() == [1d]
