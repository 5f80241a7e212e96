def project = evaluate(new File(basedir, '../parent/Project.groovy'))

List<Double> values = project.run()
assert values[0..3] == [3.39813855478237756599593655722d, 11d / 18d, 17.5d, 90d]
assert Math.abs(values[4] / 1.1180165709865e-15d - 1) < 1e-9
