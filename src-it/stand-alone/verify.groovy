import java.nio.file.Files

def project = evaluate(new File(basedir, '../parent/Project.groovy'))
String page = new File(checkout, 'docs/command-line.md').getText('UTF-8')
def block = { String language -> page.find(/(?s)```$language\n(.*?)```/) { it[1] } }

File work = Files.createTempDirectory('avgkernel model').toFile()
def file = { String name -> new File(work, name) }
def start = { List<String> command ->
  ProcessBuilder builder = new ProcessBuilder(command).directory(work).redirectErrorStream(true)
  String home = System.getProperty('java.home')
  builder.environment().putAll(JAVA_HOME: home, PATH: home + '/bin' + File.pathSeparator + System.getenv('PATH'))
  builder.start()
}
def run = { String... command -> project.finish(start(command as List), true) }
List<String> jar = [System.getProperty('java.home') + '/bin/java', '-jar', 'avgkernel.jar']

// The first column is u, and the second the average.
List<String> reference = new File(checkout, 'plugin/src/test/resources/reference/fuchs.csv').readLines()[3].tokenize(',')
double u = reference[0] as double
def isRight = { String printed -> Math.abs((printed.trim() as double) / (reference[1] as double) - 1) < 1e-9 }

try {
  file('avgkernel.jar').bytes = new File(checkout, 'plugin/target/avgkernel.jar').bytes
  file('tables.xml').text = block('xml')
  file('Makefile').text = block('make')
  file('CMakeLists.txt').text = block('cmake')
  file('model.f90').text = "use brownian\nprint *, brownian_average_kernel(${u.toString().replace('E', 'd')})\nend\n"
  file('main.c').text = "#include \"brownian.h\"\nint main(void) { printf(\"%.17g\", brownian_average_kernel($u)); }\n"

  assert run(*jar, '--version').trim() == "avgkernel $pluginVersion"
  assert start(jar + ['generate']).waitFor() == 2

  run('cmake', '-S', '.', '-B', 'cmake')
  run('cmake', '--build', 'cmake')
  assert isRight(run(file('cmake/model').path)) && isRight(run(file('cmake/main').path))
  assert !file('generated').exists()

  run('make')
  assert isRight(run(file('model').path))
  assert file('generated/brownian.f90').text == file('cmake/generated/brownian.f90').text
  // A comment changes no source, so nothing is compiled again.
  file('tables.xml') << '<!-- A note. -->'
  String again = run('make')
  assert again.contains('up to date') && !again.contains('gfortran')

  // Both recipes bring back what was deleted.
  assert file('generated').deleteDir() && file('cmake/generated').deleteDir()
  run('make')
  run('cmake', '--build', 'cmake')
  assert file('generated/brownian.f90').text == file('cmake/generated/brownian.f90').text

  // Data and the report need the jar's other libraries.
  file('speed.csv').text = 'x,speed\n0,0\n1000,2000\n'
  file('fall.xml').text = '''<configuration><collisions><collision><name>Fall</name>
      <populations><population><variable>x</variable><distribution>exponential</distribution><mean>3</mean></population></populations>
      <expression>speed(x)</expression><data><speed>speed.csv</speed></data></collision></collisions></configuration>'''
  run(*jar, 'report', 'fall.xml')
  assert Math.abs((file('avgkernel-report/collisions.csv').readLines()[1].tokenize(',').last() as double) - 6) < 1e-12
  assert start(jar + ['generate', 'fall.xml']).waitFor() == 1

  file('tables.xml').text = block('xml').replace('<kernels>', '<outputDirectory>build/generated/avgkernel</outputDirectory><kernels>')
  if (System.getenv('AVGKERNEL_GRADLE')) {
    file('build.gradle.kts').text = block('kotlin')
    file('settings.gradle.kts').text = ''
    run(System.getenv('AVGKERNEL_GRADLE'), '--no-daemon', '--offline', 'classes')
    assert file('build/classes/java/main/tables/avgkernel/Brownian.class').exists()
  } else {
    run(*jar, 'generate', 'tables.xml')
    assert file('build/generated/avgkernel/tables/avgkernel/Brownian.java').exists()
  }
} finally {
  work.deleteDir()
}
true
