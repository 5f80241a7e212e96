def areInstalled = evaluate(new File(basedir, '../parent/Programs.groovy'))
areInstalled(['make', 'gcc', 'g++', 'gfortran'], 'The Fortran and C programs are not built')
