// Starts from what release 1.1.0 left for two rules, of which the pom now has one.
[
  'state.txt': 'target/avgkernel/state',
  'Small.java.txt': 'target/generated-sources/avgkernel/released/Small.java',
  'Removed.java.txt': 'target/generated-sources/avgkernel/released/Removed.java',
  'small.f90.txt': 'generated/small.f90',
  'removed.f90.txt': 'generated/removed.f90',
  'small.h.txt': 'generated/small.h',
  'removed.h.txt': 'generated/removed.h',
].each { stored, path ->
  File file = new File(basedir, path)
  file.parentFile.mkdirs()
  file.bytes = new File(basedir, "stored/$stored").bytes
}
return true
