def project = evaluate(new File(basedir, '../parent/Project.groovy'))

assert project.run() == [89d]
assert project.file('target/test-classes/it/avgkernel/GaussLaguerre3.class').exists()
assert project.file('target/test-tables/it/avgkernel/GaussLaguerre3.java').exists()

// The stored target.
assert project.log.contains('Computing GaussLaguerre2 (the plugin changed)')
assert !project.log.contains('edited')
assert !project.texts().containsKey('Removed.java')

// The report. A later release may add columns after these.
Map<String, String> report = project.texts('target/avgkernel-report')
def json = new groovy.json.JsonSlurper().parseText(report['report.json'])
assert json.formatVersion == 1 && json.project == 'release-1.0.0' && report['index.html']
[
  entries: 'name,definition',
  rules: 'name,index,node,weight,scaled_weight',
  kernels: 'name,degree,exponent,prefactor,population_prefactor',
  moments: 'name,moment,prefactor',
  convergence: 'name,order,value,increment,slope,remainder,exact,true_error',
  curves: 'name,quantity,axis,held,argument,value,table_error',
  distributions: 'name,eta,psi',
].each { dataset, columns ->
  assert (report[dataset + '.csv'].readLines()[0] + ',').startsWith(columns + ',')
  assert json[dataset] && json[dataset].every { it.keySet().containsAll(columns.split(',')) }
}
assert json.kernels[0].subMap('name', 'degree', 'prefactor') ==
    [name: 'FreeMoleculeKernel', degree: 'q = 1/6', prefactor: 3.499111985298722]

// The flags of evaluate, in a folder with no pom.
String goal = "io.github.avgkernel:avgkernel-maven-plugin:$pluginVersion:evaluate"
[
  '-DbuiltIn=FM -DDf=1.8 -Ddistribution=gamma -Dshape=3 -Dmoments=2,2/3':
      ['p = 2.9213518816012307 ', 'q = 11/18', 'p_2 = 6.895087691221402', 'p_2/3 = -1.144944836929913'],
  '-Dexpression=a*(v+v1) -Dparameters=a=2 -Ddistribution=lognormal -DsigmaG=1.5':
      ['p = 2 ', 'population average = 4 u^q'],
  '-DbuiltIn=SC -DquadratureOrder=10': ['Q_10 = 6.872525728108967', 'slope = -2.596'],
].each { flags, lines ->
  String log = project.at('stored').build(['-q', goal] + flags.tokenize())
  lines.each { assert log.contains(it) }
}

// The flags of the sample.
def simulate = { String flags ->
  project.output(['-jar', "$checkout/sample-project/target/simulator.jar"] + flags.tokenize())*.split(',')
}
def history = simulate('--mechanism shear --number-density 1e12 --diameter 1e-6 --duration 100 --temperature 300 ' +
    '--dissipation-rate 0.1 --kinematic-viscosity 2e-5 --steps 2 --format csv')
assert history.size() == 4 && history[0] == ['time_s', 'number_density_per_m3', 'mean_diameter_m']
assert Math.abs(history[3][1].toDouble() / 9.9609659968183030e11 - 1) < 1e-13
def comparison = simulate('--compare --duration 1 --format csv')
assert comparison[0] == ['model', 'number_density_per_m3', 'final_error', 'largest_error', 'cost_s']
assert comparison[1..4]*.getAt(0) == ['sectional', 'average-kernel', 'self-preserving', 'TEMOM']
assert Math.abs(comparison[2][1].toDouble() / 1.0367449301348016e15 - 1) < 1e-13
['free-molecule', 'continuum', 'transition', 'sedimentation'].each {
  assert simulate("--mechanism $it --format table").size() == 12
}
return true
