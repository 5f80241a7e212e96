// Gives a selector's test of whether some programs are installed. It takes those, and what is left out without them.
return { List<String> programs, String leftOut ->
  List<String> missing = programs.findAll { tool ->
    try {
      [tool, '--version'].execute().waitFor() != 0
    } catch (IOException ignored) {
      true
    }
  }
  if (missing) {
    assert !System.getenv('AVGKERNEL_REQUIRE_TOOLS') : "$missing must be installed"
    System.out.println("$leftOut, since these are missing: $missing")
  }
  missing.isEmpty()
}
