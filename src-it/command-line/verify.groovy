def project = evaluate(new File(basedir, '../parent/Project.groovy'))
def classes = { project.texts().keySet().collect { it - '.java' } }

assert classes() == ['GaussLaguerre2']

project.build(['-Pdeclared', 'avgkernel:generate'])
assert classes() == ['AdditiveKernel', 'GaussLaguerre2']

// The lifecycle then leaves what the command line wrote.
assert project.computed(project.build(['-Pdeclared', 'avgkernel:generate@manual', 'generate-sources'])) == ['GaussLaguerre3']
assert classes() == ['AdditiveKernel', 'GaussLaguerre2', 'GaussLaguerre3']

assert project.fail(['-Pdeclared', 'avgkernel:generate@manul']) =~ /no execution 'manul'.*mvn avgkernel:generate@manual/

project.editPom('<rules><rule><order>2</order></rule></rules>', '')
project.editPom('<kernels><kernel><builtIn>additive</builtIn></kernel></kernels>', '')
assert project.fail(['-Pdeclared', 'avgkernel:generate']) =~ /only in executions.*mvn avgkernel:generate@manual/
assert classes().size() == 3

project.editPom('<id>manual</id>', '<id>default-cli</id>')
project.editPom('<order>3</order>', '<order>4</order>')
assert project.computed(project.build(['-Pdeclared', 'avgkernel:generate'])) == ['GaussLaguerre4']
assert classes() == ['GaussLaguerre4']
