def project = evaluate(new File(basedir, '../parent/Project.groovy'))

assert project.texts().keySet() as List == ['GaussLaguerre2.java', 'GaussLaguerre3.java']
assert project.computed(project.build()) == []

String mine = 'package it.avgkernel; class GaussLaguerre5 {}'
project.source('GaussLaguerre5').text = mine
project.editPom('<order>3</order>', '<order>4</order>')
project.build()
assert project.texts().keySet() as List == ['GaussLaguerre2.java', 'GaussLaguerre4.java', 'GaussLaguerre5.java']

project.editPom('<order>4</order>', '<order>5</order>')
assert project.fail().contains('avgkernel did not write it')
assert project.source('GaussLaguerre5').text == mine

project.editPom('<order>5</order>', '<order>2</order><alpha>1</alpha>')
assert project.fail().contains("'default' and 'second' both generate it.avgkernel.GaussLaguerre2")
