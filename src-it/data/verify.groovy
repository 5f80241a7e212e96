def project = evaluate(new File(basedir, '../parent/Project.groovy'))
File data = project.file('src/main/avgkernel/efficiency.csv')

assert project.source('Measured').text.contains('PREFACTOR = 0.75;')

// The same numbers, as a spreadsheet saves them.
data.setText('Share;E\r\n0,5;1\r\n0,25;1\r\n0;0\r\n', 'UTF-16')
assert project.build(['generate-sources']).contains('Nothing to generate')

data.text = '0 0\n0.25 2\n0.5 2\n'
assert project.computed(project.build(['generate-sources'])) == ['Measured']
assert project.source('Measured').text.contains('PREFACTOR = 1.5;')

Map<String, String> texts = project.texts()
data.text = '0 0\n0.25 two\n0.5 2\n'
assert project.fail().contains("data/E = 'src/main/avgkernel/efficiency.csv': line 2: cell 2, 'two'")
assert project.texts() == texts
