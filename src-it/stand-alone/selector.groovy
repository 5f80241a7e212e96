def areInstalled = evaluate(new File(basedir, '../parent/Programs.groovy'))
areInstalled(['make', 'gcc', 'cmake', 'gfortran'], 'The recipes for the jar are not run')
