def project = evaluate(new File(basedir, '../parent/Project.groovy'))

def (integral, p, n) = project.run()
assert Math.abs(integral - 0.5) < 1e-15
assert p == 3.46447827249487021465278635681d
assert project.build(['avgkernel:generate']).contains('all 3 classes are up to date')
assert Math.abs(n / 7.797165e13 - 1) < 1e-6
