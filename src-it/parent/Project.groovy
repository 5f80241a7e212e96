/** A test project, which a verify script can change, build again and run. */
class TestProject {
  File directory
  File repository
  File settings

  File file(String path) { new File(directory, path) }

  /** The log of the invoker's own build. */
  String getLog() { file('build.log').getText('UTF-8') }

  File source(String name) { file("target/generated-sources/avgkernel/it/avgkernel/${name}.java") }

  /** The text of every file under a path, by its name. */
  Map<String, String> texts(String path = 'target/generated-sources/avgkernel') {
    Map<String, String> texts = new TreeMap<>()
    file(path).traverse(type: groovy.io.FileType.FILES) { texts[it.name] = it.getText('ISO-8859-1') }
    texts
  }

  /** The time of the last change of each source and class. */
  Map<String, Long> times() {
    Map<String, Long> times = [:]
    file('target').traverse(nameFilter: ~/.*\.(java|class)/) { times[it.name] = it.lastModified() }
    times
  }

  void editPom(String from, String to) {
    String text = file('pom.xml').getText('UTF-8')
    assert text.contains(from)
    file('pom.xml').setText(text.replace(from, to), 'UTF-8')
  }

  /** The project in a folder of this one. */
  TestProject at(String path) { new TestProject(directory: file(path), repository: repository, settings: settings) }

  /** A copy of the project's pom and main sources, in a folder beside it. */
  TestProject copy(String name) {
    File target = new File(directory.parentFile, name)
    target.deleteDir()
    directory.traverse(type: groovy.io.FileType.FILES, nameFilter: ~/pom\.xml|Main\.java/) {
      File copy = target.toPath().resolve(directory.toPath().relativize(it.toPath())).toFile()
      copy.parentFile.mkdirs()
      copy.bytes = it.bytes
    }
    new TestProject(directory: target, repository: repository, settings: settings)
  }

  /** Starts the Maven and the JDK that run the tests, with options for the JVM. */
  Process start(List<String> arguments, String options = '') {
    String script = File.separator == '/' ? 'mvn' : 'mvn.cmd'
    List<String> command =
        ["${System.getProperty('maven.home')}/bin/$script", '-B', "-Dmaven.repo.local=$repository", '-s', settings] + arguments
    ProcessBuilder builder = new ProcessBuilder(command*.toString()).directory(directory).redirectErrorStream(true)
    builder.environment().keySet().removeAll(['MAVEN_ARGS', 'MAVEN_BASEDIR', 'MAVEN_PROJECTBASEDIR'])
    builder.environment().putAll(
        JAVA_HOME: System.getProperty('java.home'),
        MAVEN_OPTS: '-XX:TieredStopAtLevel=1 -Daether.remoteRepositoryFilter.prefixes=false ' + options)
    builder.start()
  }

  /** Runs a build that must pass, and returns its log. */
  String build(List<String> arguments = ['compile'], String options = '') { finish(start(arguments, options), true) }

  /** Runs a build that must fail, and returns its log. */
  String fail(List<String> arguments = ['compile']) { finish(start(arguments), false) }

  /** Runs a program with nothing but the project's own classes, and returns the numbers it prints. */
  List<Double> run(List<String> arguments = ['-cp', 'target/classes', 'it.Main']) { output(arguments)*.toDouble() }

  /** Runs Java with some arguments, and returns the lines that it prints. */
  List<String> output(List<String> arguments) {
    List<String> command = [System.getProperty('java.home') + '/bin/java'] + arguments*.toString()
    finish(new ProcessBuilder(command).directory(directory).redirectErrorStream(true).start(), true).readLines()
  }

  static String finish(Process process, boolean passes) {
    String output = process.inputStream.getText('UTF-8')
    assert (process.waitFor() == 0) == passes : output
    output
  }

  /** The classes that a build's log says it computed. */
  static List<String> computed(String log) { log.findAll(/Computing (\w+)/) { it[1] } }
}

new TestProject(
    directory: basedir, repository: localRepositoryPath, settings: new File(basedir, '../parent/settings.xml'))
