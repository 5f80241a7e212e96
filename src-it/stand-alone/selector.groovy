List<String> missing = ['make', 'gcc', 'cmake', 'gfortran'].findAll { tool ->
  try {
    [tool, '--version'].execute().waitFor() != 0
  } catch (IOException ignored) {
    true
  }
}
if (missing) {
  assert !System.getenv('AVGKERNEL_REQUIRE_TOOLS') : "$missing must be installed"
  System.out.println("The recipes for the jar are not run, since these are missing: $missing")
}
missing.isEmpty()
