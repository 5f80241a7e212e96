package io.github.avgkernel.formula.parse;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Writes a small valid program in d and d1 by chance. A plain one has nothing that the notation
 * cannot honour, and any other has some of its language's odd corners.
 */
final class Programs {
  /** The languages, each with its own compiler. */
  enum Language {
    FORTRAN,
    FIXED_FORTRAN,
    C,
    PYTHON
  }

  /** A function of several lines, or "", and the statements that may call it. */
  record Program(String helper, String body, boolean isPlain) {}

  private final Language language;
  private final Random random;
  private final boolean isPlain;
  private final boolean isFortran;
  private final boolean isC;
  private List<String> names = List.of("d", "d1");
  private List<String> targets = List.of("a", "e");
  private String callee = "";

  private Programs(Language language, Random random) {
    this.language = language;
    this.random = random;
    isPlain = random.nextInt(3) == 0;
    isC = language == Language.C;
    isFortran = !isC && language != Language.PYTHON;
  }

  /** Takes a name for the function, which no other program has. */
  static Program next(Language language, Random random, String function) {
    Programs writer = new Programs(language, random);
    String helper =
        random.nextInt(3) == 0 ? writer.helper(function).replaceAll("\\bd1?\\b", "r") : "";
    writer.callee = helper.isEmpty() ? "" : function;
    return new Program(writer.laidOut(helper), writer.laidOut(writer.body()), writer.isPlain);
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private boolean isOdd(int oneIn) {
    return !isPlain && random.nextInt(oneIn) == 0;
  }

  private String by(String fortran, String c, String python) {
    return isFortran ? fortran : isC ? c : python;
  }

  private String atom() {
    if (isOdd(14)) {
      return by(
          any(
              "(1/2 + 1)",
              "(7/2)",
              "(2**(-1) + 1)",
              "real(3/2)",
              "(max(3, 2)/2)",
              "1.5_8",
              "(1./4)",
              "0.5d1"),
          any(
              "(1/2 + 1)",
              "(7/2)",
              "010",
              "(10^2)",
              "abs(2.5)",
              "((int) 2.5)",
              "((d > 1)/2 + 1)",
              "((double) 3/2)",
              "((d > 1 ? 3 : 5)/2)",
              "(- -d)"),
          any(
              "(1/2)",
              "(7//2)",
              "(7 % 4)",
              "(--d)",
              "1.5_8",
              "1_0",
              "(3 + ~(d > 1))",
              "2**-1",
              "2**2**0.5",
              "(True + True)",
              "round(2.5)",
              "(1 + (1 < d < 3))",
              "(d or d1)"));
    }
    return random.nextBoolean()
        ? names.get(random.nextInt(names.size()))
        : by(
            any("0.5d0", "2.0", "1.25e0", "3.", "1.5_8"),
            any("0.5", "2.0f", "1.25e0", "3.", "M_PI"),
            any("0.5", "2", "1.25e0", "3.", "math.pi"));
  }

  private String value(int depth) {
    if (depth == 0) {
      return atom();
    }
    String a = value(depth - 1);
    return switch (random.nextInt(9)) {
      case 0, 1 -> a + any(" + ", " - ") + value(depth - 1);
      case 2, 3 -> "(" + a + ")*" + atom();
      case 4 -> a + "/" + atom();
      case 5 -> isC ? "pow(" + a + ", 2)" : "(" + a + ")**2";
      case 6 -> by("max(dble(", "fmax((", "max((") + a + "), d1)";
      case 7 ->
          callee.isEmpty() ? "(-" + atom() + ")" : callee + by("(dble(", "((", "((") + a + "))";
      default ->
          by("merge(dble(%1$s), d, %2$s)", "(%2$s ? %1$s : d)", "(%1$s if %2$s else d)")
              .formatted(a, condition());
    };
  }

  private String condition() {
    String one =
        names.get(random.nextInt(names.size()))
            + by(
                any(" < ", " .gt. ", " .LE. ", " /= "),
                any(" < ", " >= ", " != "),
                any(" < ", " >= ", " != "))
            + any("0.3", "2.3", "2.7", "7.1");
    return switch (random.nextInt(6)) {
      case 0 -> by(".not. " + one, "!(" + one + ")", "not " + one);
      case 1 ->
          one
              + by(any(" .and. ", " .or. "), any(" && ", " || "), any(" and ", " or "))
              + names.get(0)
              + " > 2.2";
      default -> one;
    };
  }

  private String assignment() {
    String name = targets.get(random.nextInt(targets.size()));
    String sign = isFortran ? " = " : any(" = ", " = ", " += ", " *= ");
    String line =
        (isFortran && isOdd(8) ? name.toUpperCase(Locale.ROOT) : name)
            + sign
            + value(random.nextInt(3));
    if (isOdd(6)) {
      line +=
          by(
              any(" != 4*d", ";", " !- d", "\n&* 2.0", "\n&- d", "\n&+ d"),
              any("\n  - d", " /* + d */", " + (d1 /= 2)", " + --d", ", d = 1"),
              any("\n+ d", " \\\n  + d", " # + d", ";"));
    }
    return line
        + (isC ? ";" : "")
        + (random.nextInt(6) == 0 ? by(" ! a rate", " // a rate", "  # a rate") : "")
        + "\n";
  }

  private String statements(int depth) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(1, 3); i > 0; i--) {
      text.append(depth == 0 || random.nextBoolean() ? assignment() : conditional(depth - 1));
    }
    return text.toString();
  }

  private String conditional(int depth) {
    if (isC && isOdd(5)) {
      String first = targets.get(0);
      return any(
          "#ifdef STICKY\n" + assignment() + "#endif\n",
          "// old \\\n" + assignment(),
          "if (" + condition() + ");\n" + assignment(),
          "if ("
              + condition()
              + ")\n  if ("
              + condition()
              + ") "
              + assignment()
              + "else "
              + assignment(),
          "if (" + condition() + ") { double " + first + " = 5; }\n",
          first + "++;\n");
    }
    String one = assignment();
    if (random.nextInt(3) == 0 && (isFortran || isC || !one.contains("\n+"))) {
      return by("if (%s) ", "if (%s) ", "if %s: ").formatted(condition()) + one;
    }
    String text =
        by("if (%s) then" + any("", " ! large") + "\n", "if (%s) {\n", "if %s:\n")
                .formatted(condition())
            + statements(depth).indent(2);
    if (random.nextInt(3) == 0) {
      text +=
          by(any("else if", "elseif") + " (%s) then\n", "} else if (%s) {\n", "elif %s:\n")
                  .formatted(condition())
              + statements(depth).indent(2);
    }
    if (random.nextBoolean()) {
      text += by("else\n", "} else {\n", "else:\n") + statements(depth).indent(2);
    }
    return text + by(any("end if\n", "endif\n"), "}\n", "");
  }

  private String helper(String name) {
    names = List.of("r");
    String first = "w = " + value(1);
    names = List.of("r", "w");
    targets = isOdd(4) && !isFortran ? List.of("w", "r") : List.of("w");
    String rest = statements(1);
    String type = isC && isOdd(6) ? "int" : "double";
    return by(
        "function "
            + name
            + "(r) result(w)\n"
            + ("real(8), intent(in) :: r\nreal*8 w\n" + first + "\nif (r > 2.5) return\n" + rest)
                .indent(2)
            + "end function\n",
        "static "
            + type
            + " "
            + name
            + "(double r) {\n"
            + ("double " + first + ";\nif (r > 2.5) return w;\n" + rest + "return w;\n").indent(2)
            + "}\n",
        "def "
            + name
            + "(r):\n"
            + (first + "\nif r > 2.5:\n  return w\n" + rest + "return w\n").indent(2));
  }

  private String body() {
    names = List.of("d", "d1");
    targets = List.of("a", "e");
    String text = by(any("", "real(8) :: a, e\n"), "double a, e;\n", "");
    boolean hasInteger = (isC || isFortran) && isOdd(4);
    if (hasInteger) {
      text +=
          by("integer :: n\n", "int n;\n", "")
              + "n = "
              + any("3", "3.5", "d1")
              + by("\n", ";\n", "");
    }
    text += "a = " + value(1) + by("\n", ";\n", "\n") + "e = " + value(1) + by("\n", ";\n", "\n");
    names = hasInteger ? List.of("d", "d1", "a", "e", "n") : List.of("d", "d1", "a", "e");
    text += statements(2);
    return text
        + by("k = ", "return ", "return ")
        + "a + e*("
        + value(1)
        + ")"
        + (isFortran && isOdd(5) ? any(" != 4*d", "\n&* 2.0", "\n&- d") : "")
        + by("\n", ";\n", "\n");
  }

  /** Gives each line that starts with an ampersand the mark of continuation of its form. */
  private String laidOut(String text) {
    if (language != Language.FIXED_FORTRAN) {
      return isFortran ? text.replaceAll("\n *&", " &\n  ") : text;
    }
    return text.lines()
        .map(
            line ->
                line.strip().startsWith("&")
                    ? "     "
                        + any("1", "&", "+", "*", "-", "d", "$")
                        + "  "
                        + line.strip().substring(1)
                        + "\n"
                    : (isOdd(25) ? any("c     a = 1\n", "*     d\n", "C\n") : "")
                        + "      "
                        + line
                        + "\n")
        .collect(Collectors.joining());
  }
}
