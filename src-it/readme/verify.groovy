def project = evaluate(new File(basedir, '../parent/Project.groovy'))

def (integral, p, n, rate) = project.run()
assert Math.abs(integral - 0.5) < 1e-15
assert p == 3.40511123001970956707225895224d
assert project.build(['avgkernel:generate']).contains('all 4 classes are up to date')
assert Math.abs(n / 7.797165e13 - 1) < 1e-6
assert Math.abs(rate / (1.069486137150e-11 + 3.946583174971e-14) - 1) < 1e-9
assert new File(basedir, 'generated/rain_graupel.f90').text.contains('function rain_graupel_rain_mass_rate(')
