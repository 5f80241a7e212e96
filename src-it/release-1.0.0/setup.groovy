// Starts from the target that release 1.0.0 left for two rules, of which the pom now has one.
[
  'state.txt': 'avgkernel/state',
  'GaussLaguerre2.java.txt': 'generated-sources/avgkernel/released/GaussLaguerre2.java',
  'Removed.java.txt': 'generated-sources/avgkernel/released/Removed.java',
].each { stored, path ->
  File file = new File(basedir, "target/$path")
  file.parentFile.mkdirs()
  file.bytes = new File(basedir, "stored/$stored").bytes
}
return true
