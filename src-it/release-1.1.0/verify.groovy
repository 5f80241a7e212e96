def project = evaluate(new File(basedir, '../parent/Project.groovy'))

// Closed forms, each with its relative tolerance.
double e = Math.exp(-1)
List<Double> hats = [e, 1 - e - e * (1 - e * e) / 2, e * (1 - e * e) / 2]
double fromData = [hats, hats].combinations().withIndex().sum { pair, i -> pair[0] * pair[1] * [1, 4, 2, 4, 0, 5, 2, 5, 9][i] } / 2
double inside = Math.exp(-2) * (1 - Math.exp(-2))
def moment = { int k -> Math.pow(1.5, k) * Math.exp(Math.pow(k * Math.log(1.4), 2) / 2) }
def modes = { int k -> 2 * (moment(k + 2) + 4 * moment(k + 1) + 5 * moment(k)) }
def expected = [
  [2 - Math.sqrt(2), 1e-15], [Math.pow(0.5772156649015329d, 2) + Math.PI * Math.PI / 6, 1e-13],
  [fromData, 1e-6], [2.25, 1e-15],
  [3, 1e-13], [15, 1e-13], [4, 1e-15],
  [1.5 * inside, 1e-9], [7.5 * inside, 1e-9], [0.75 * inside, 1e-9], [1.5, 1e-15], [320.5, 0],
  [modes(0), 1e-4], [modes(3), 1e-4], [modes(3), 1e-4], [18, 1e-15], [1, 0],
]
def check = { List<Double> values ->
  assert values.size() == expected.size()
  [values, expected].transpose().each { value, right -> assert Math.abs(value / right[0] - 1) <= right[1] }
}
check(project.run())

if (evaluate(new File(checkout, 'src-it/native/selector.groovy'))) {
  def run = { String command ->
    project.finish(new ProcessBuilder(command.tokenize()).directory(basedir).redirectErrorStream(true).start(), true)
  }
  String strict = '-Wall -Wextra -pedantic -Werror'
  String modules = ['small', 'in_logs', 'from_data', 'fixed', 'cut', 'modes'].collect { "generated/${it}.f90" }.join(' ')
  run("gfortran -std=f2008 $strict $modules model.f90 -o model")
  run("gcc -std=c99 $strict -Igenerated main.c -lm -o main")
  ['model', 'main'].each { check(run(project.file(it).path).readLines()*.toDouble()) }
}

// The stored files.
assert project.log.contains('Computing Small (the plugin changed)')
assert !project.log.contains('edited')
assert !project.texts().containsKey('Removed.java')
assert !project.texts('generated').keySet().any { it.startsWith('removed') }

// With no state file, the header alone shows a file to be this project's, and unedited.
project.file('generated/removed.h').bytes = project.file('stored/removed.h.txt').bytes
assert project.file('target/avgkernel/state').delete()
assert !project.build(['generate-sources']).contains('edited')
assert !project.file('generated/removed.h').exists()

// The report. A later release may add columns after these.
Map<String, String> report = project.texts('target/avgkernel-report')
def json = new groovy.json.JsonSlurper().parseText(report['report.json'])
assert json.formatVersion == 1
[
  collisions: 'name,quantity,value',
  curves: 'name,quantity,axis,held,argument,value,table_error',
  distributions: 'name,eta,psi',
  entries: 'name,definition',
  errors: 'name,axis,argument,error,tolerance',
  maps: 'name,quantity,x_axis,y_axis,held,x,y,value',
  rules: 'name,index,node,weight,scaled_weight',
].each { dataset, columns ->
  assert (report[dataset + '.csv'].readLines()[0] + ',').startsWith(columns + ',')
  assert json[dataset] && json[dataset].every { it.keySet().containsAll(columns.split(',')) }
}
return true
