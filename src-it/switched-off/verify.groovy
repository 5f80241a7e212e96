def project = evaluate(new File(basedir, '../parent/Project.groovy'))

assert project.texts().keySet() as List == ['GaussLaguerre2.java', 'GaussLaguerre3.java']
assert project.source('GaussLaguerre2').text.contains('ALPHA = 0.0;')

// The report ran in its default phase, and has no entry of the rival.
assert project.file('target/avgkernel-report/entries.csv').readLines().size() == 3

project.editPom('<phase>generate-sources</phase>', '<phase/>')
project.build(['generate-sources'])
assert project.texts().keySet() as List == ['GaussLaguerre2.java']
