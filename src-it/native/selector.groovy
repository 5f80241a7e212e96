List<String> missing = ['make', 'gcc', 'g++', 'gfortran'].findAll { tool ->
  try {
    [tool, '--version'].execute().waitFor() != 0
  } catch (IOException ignored) {
    true
  }
}
if (missing) {
  assert !System.getenv('AVGKERNEL_REQUIRE_TOOLS') : "$missing must be installed"
  System.out.println("The Fortran and C programs are not built, since these are missing: $missing")
}
missing.isEmpty()
