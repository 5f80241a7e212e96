def project = evaluate(new File(basedir, '../parent/Project.groovy'))

assert project.texts().size() == 5
assert project.run() ==
    [6.9982239705974440054d, 4.4183991523122904675d, 6.8367983046245809349d, 2.5894049607105347883d, 6.911759d, 6d]
