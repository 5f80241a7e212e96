def project = evaluate(new File(basedir, '../parent/Project.groovy'))

def odd = project.copy('mon a\u00e9rosol, \u00fcber Wolken')
odd.build()
assert odd.run() == [1d]
assert odd.texts() == project.texts()
assert odd.build().contains('Nothing to generate')
