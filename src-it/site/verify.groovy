def project = evaluate(new File(basedir, '../parent/Project.groovy'))
def check = {
  Map<String, String> report = project.texts('target/site/avgkernel-report')
  assert report['index.html'].contains('avgkernel report: site')
  assert report['entries.csv'].findAll(/GaussLaguerre\d/) == ['GaussLaguerre2', 'GaussLaguerre3']
}
check()

// The version that Maven 3.9 uses unless told otherwise.
project.build(['clean', 'site', '-Dsite.version=3.12.1'])
check()
return true
