def project = evaluate(new File(basedir, '../parent/Project.groovy'))

Map<String, String> files = project.texts('target/avgkernel-report')
assert files['index.html'].contains('R&amp;D &lt;b&gt;') && files['index.html'].count('<svg') == 3
assert files['rules.csv'].readLines().size() == 11

def json = new groovy.json.JsonSlurper().parseText(files['report.json'])
assert json.project == 'R&D <b>'
assert json.kernels*.prefactor == [3.499111985298722]
assert Math.abs(json.convergence.find { it.order == 300 }.value - 6.90327858) < 1e-8
