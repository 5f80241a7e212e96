def project = evaluate(new File(basedir, '../parent/Project.groovy'))

assert project.run() ==
    [3.71030849034323981684640449478e-5d, 3.99728570237474925360732592224e+5d, 2.37807039112680921280917459092e+2d]
