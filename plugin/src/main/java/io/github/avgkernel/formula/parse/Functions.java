package io.github.avgkernel.formula.parse;

import io.github.avgkernel.formula.Grid;
import io.github.avgkernel.formula.InputException;
import io.github.avgkernel.formula.Op;
import io.github.avgkernel.numeric.Fractions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * Gives a name or a call its value: from the user's own, the data, the vocabulary or the language.
 */
final class Functions {
  /** The functions whose names no definition may take. A user's name wins over any other. */
  private static final List<String> RESERVED =
      List.of("sqrt", "cbrt", "abs", "exp", "log", "ln", "pow", "min", "max", "if");

  private static final List<String> LATER = List.of("hypot", "sqr", "mag", "clamp", "gamma");

  /** The standard name of each function that is not elementary, and its other names. */
  private static final List<String> SPELLINGS =
      List.of(
          "abs mag fabs fabsf dabs absolute ",
          "pow power powf ",
          "sqrt dsqrt sqrtf ",
          "cbrt cbrtf ",
          "min minimum fmin fminf dmin1 amin1 ",
          "max maximum fmax fmaxf dmax1 amax1 ",
          "sqr square magsqr abs2 pow2 ",
          "if where ifelse ",
          "dble float double real float64 ",
          "clamp clip ",
          "gamma tgamma dgamma ");

  /** What is not provided, and how to write it. */
  private static final Map<String, String> FORMULAS =
      Map.of(
          "e",
          "e = exp(1), if it is Euler's number",
          "log2",
          "log2(x) = log(x) / log(2)",
          "asinh",
          "asinh(x) = log(x + sqrt(x^2 + 1))",
          "atanh",
          "atanh(x) = log((1 + x) / (1 - x)) / 2");

  /** Functions of other libraries, for which a near name here would mean something else. */
  private static final List<String> FOREIGN =
      List.of("acosh atan2 cube erfcx erfi erfinv exp1 exp2 exp10 expi sign sinc".split(" "));

  /** The largest that a long holds. */
  private static final int MAX_FACTORIAL = 20;

  private final Parser parser;
  private final Tokens tokens;
  private final Symbols symbols;
  private final List<Value> arguments = new ArrayList<>();

  /** A comma between two digits in the arguments, or null. */
  private Token tightComma;

  Functions(Parser parser, Tokens tokens, Symbols symbols) {
    this.parser = parser;
    this.tokens = tokens;
    this.symbols = symbols;
  }

  static boolean isReserved(String name) {
    return RESERVED.contains(name);
  }

  /** Tells whether a name has a meaning with no definition. */
  static boolean isProvided(String name) {
    String function = standard(name);
    return RESERVED.contains(function)
        || LATER.contains(function)
        || Op.called(function).isPresent();
  }

  private static String standard(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    for (String spellings : SPELLINGS) {
      if (spellings.contains(" " + lower + " ")) {
        return spellings.substring(0, spellings.indexOf(' '));
      }
    }
    return Op.called(lower).isPresent() ? Op.called(lower).get().symbol() : lower;
  }

  private List<String> known() {
    List<String> known = new ArrayList<>(symbols.functions.keySet());
    known.addAll(symbols.scope.data().keySet());
    known.addAll(symbols.scope.preamble().names(true));
    known.addAll(RESERVED);
    known.addAll(LATER);
    for (Op op : Op.values()) {
      if (Op.called(op.symbol()).isPresent() && !known.contains(op.symbol())) {
        known.add(op.symbol());
      }
    }
    known.addAll(symbols.scope.vocabulary().functions().keySet());
    return known;
  }

  /** Reads what follows a name, and returns the value of the two. */
  Value resolve(Token written) {
    Token name = asDefined(written);
    boolean isPlain = name.kind() == Token.Kind.NAME;
    boolean opens = tokens.peek(0).is("(");
    Optional<Symbols> lender;
    try {
      lender =
          isPlain ? lender(name.text(), opens && !tokens.peek(0).startsLine()) : Optional.empty();
    } catch (InputException inDefinitions) {
      tokens.noteShared(inDefinitions);
      if (tokens.accept("(")) {
        readArguments();
      }
      return parser.standIn();
    }
    Symbols owner = lender.orElse(symbols);
    String key = lender.isPresent() ? Symbols.plain(name.text()) : name.text();
    Value own = isPlain ? owner.valueOf(key) : null;
    if (isPlain) {
      symbols.shared.casing.read(name, tokens, symbols);
    }
    // After radius = radius(v), radius(v1) is still the function.
    if (own != null && !(opens && !tokens.peek(0).startsLine() && known().contains(name.text()))) {
      return own;
    }
    if (isPlain && owner.barred.containsKey(key)) {
      tokens.note(name, owner.barred.get(key));
      return parser.standIn();
    }
    String lower = Symbols.plain(name.text()).toLowerCase(Locale.ROOT);
    if (lower.equals("pi") || lower.equals("π") || lower.equals("m_pi")) {
      return parser.apply(Op.PI);
    }
    if (!opens && (lower.equals("true") || lower.equals("false"))) {
      return Value.truth(lower.equals("true"));
    }
    if (lower.equals("m_e") ? name.text().equals("M_E") : lower.equals("e") && !isPlain) {
      return parser.apply(Op.EXP, parser.constant(BigFraction.ONE));
    }
    boolean isOwn =
        isPlain
            && (owner.functions.containsKey(name.text())
                || symbols.scope.data().containsKey(name.text()));
    if (!isOwn && standard(lower).equals("dble") && (opens || tokens.peek(0).is("{"))) {
      return conversion(tokens.next().is("(") ? ")" : "}");
    }
    if (!tokens.accept("(")) {
      return unknownName(name);
    }
    readArguments();
    Symbols.Closure closure = isPlain ? owner.functions.get(Symbols.plain(name.text())) : null;
    Grid grid = isPlain ? symbols.scope.data().get(Symbols.plain(name.text())) : null;
    if (closure != null) {
      return call(name, closure);
    }
    return grid != null ? data(name, grid) : provided(name, standard(lower));
  }

  /** Returns a name that Fortran text does not define in the letter case in which it does. */
  private Token asDefined(Token name) {
    String text = name.text();
    boolean isKnown =
        name.kind() != Token.Kind.NAME
            || symbols.values.containsKey(text)
            || symbols.barred.containsKey(text)
            || symbols.functions.containsKey(text)
            || symbols.scope.data().containsKey(text);
    Optional<String> twin = isKnown ? Optional.empty() : Casing.twin(text, symbols);
    boolean isMeant =
        twin.isPresent()
            && tokens.peek(0).is("(") == symbols.functions.containsKey(twin.get())
            && !symbols.scope.preamble().names(tokens.peek(0).is("(")).contains(text)
            && tokens.origin().is(Origin.Dialect.FORTRAN);
    return isMeant
        ? new Token(
            name.kind(), twin.get(), name.start(), name.end(), name.startsLine(), name.depth())
        : name;
  }

  /** Returns where the preamble defines a name or a call that the text itself does not. */
  private Optional<Symbols> lender(String name, boolean isCall) {
    Preamble preamble = symbols.scope.preamble();
    String plain = Symbols.plain(name);
    boolean isOwn =
        symbols.functions.containsKey(plain)
            || symbols.scope.data().containsKey(plain)
            || symbols.barred.containsKey(name)
            || (symbols.valueOf(name) != null && !(isCall && preamble.names(true).contains(plain)));
    if (isOwn || preamble.isEmpty()) {
      return Optional.empty();
    }
    int levels = symbols.shared.depth;
    if (symbols.shared.lending > Expression.MAX_NESTING) {
      throw new InputException(
          "the nesting passes the limit of "
              + Expression.MAX_NESTING
              + " levels. Define a name before its use.");
    }
    symbols.shared.lending += levels;
    try {
      return preamble.lend(plain, symbols);
    } finally {
      symbols.shared.lending -= levels;
    }
  }

  private Value call(Token name, Symbols.Closure closure) {
    checkCount(name, closure.parameters());
    parser.checked(parser.number(parser.standIn()));
    if (closure.head().isPresent() && symbols.shared.isOutline) {
      return parser.standIn();
    }
    if (!symbols.shared.calling.add(closure)) {
      throw tokens.error(name, "a function cannot call itself. Write its cases out with if.");
    }
    Tokens body = closure.body().fork();
    Symbols inner = closure.symbols().copy();
    try {
      Value value;
      if (closure.head().isPresent()) {
        value = Subprograms.read(closure.head().get(), body, inner, arguments, new ArrayList<>());
      } else {
        inner.bind(closure.parameters(), arguments);
        value = new Parser(body, inner).value().typed(false);
      }
      if (!tokens.sharesText(body)) {
        body.throwIfNoted();
      }
      checkPartner(name, closure, body, inner);
      return value;
    } catch (InputException e) {
      if (tokens.sharesText(body)) {
        throw e;
      }
      tokens.noteShared(e);
      throw tokens.error(name, "that mistake shows in this call. Mend the one or the other.");
    } finally {
      symbols.shared.calling.remove(closure);
    }
  }

  /**
   * Warns where a call for one particle alone reads an outer value of the other alone. That is what
   * becomes of a loop's temporary, when the loop is made a function.
   */
  private void checkPartner(Token name, Symbols.Closure closure, Tokens body, Symbols inner) {
    int sizes = 0;
    for (Value argument : arguments) {
      sizes |= sizes(argument);
    }
    List<String> variables = symbols.scope.variables();
    for (int i = closure.body().position() - body.position();
        i < 0 && Integer.bitCount(sizes) == 1 && !symbols.shared.isOutline;
        i++) {
      String used = body.peek(i).text();
      Value outer = inner.locals.contains(used) ? null : inner.values.get(used);
      if (outer != null && sizes(outer) == (sizes ^ 3) && !variables.contains(used)) {
        tokens.warn(
            name,
            ("this call is for %s, but '%s' in the function keeps the value that it got from %s. If"
                    + " it should follow the argument, as in a loop, compute it in the function.")
                .formatted(variables.get(sizes - 1), used, variables.get(2 - sizes)));
      }
    }
  }

  /** Returns a mask of the two sizes that a value depends on. */
  private int sizes(Value value) {
    return symbols.scope.variables().size() == 2
        ? symbols.shared.builder.node(parser.number(value)).inputs() & 3
        : 0;
  }

  /** Reads the rest of real(x, kind=wp) or double{x}, which is x. */
  private Value conversion(String closer) {
    Value value = parser.value();
    if (tokens.peek(0).is(",") && !tokens.isAtCommaInNumber()) {
      tokens.next();
      if (tokens.peek(0).isWord("kind") && tokens.peek(1).is("=")) {
        tokens.next();
        tokens.next();
      }
      if (!tokens.next().isOperand()) {
        throw tokens.error(
            tokens.peek(-1), "a kind belongs here. Write real(x, kind=wp), or only x.");
      }
    }
    tokens.expect(closer);
    return Value.number(parser.number(value), value);
  }

  private void readArguments() {
    while (!tokens.accept(")")) {
      if (!arguments.isEmpty()) {
        tightComma = tokens.isAtCommaInNumber() ? tokens.peek(0) : tightComma;
        if (tokens.isAtCommaInNumber() && tokens.peek(1).text().matches("0[0-9].*")) {
          throw tokens.commaError(tightComma);
        }
        if (!tokens.accept(",")) {
          throw tokens.unexpected("an operator or ')'");
        }
      }
      arguments.add(parser.value());
    }
  }

  private void checkCount(Token name, List<String> parameters) {
    if (arguments.size() > parameters.size() && tightComma != null) {
      throw tokens.commaError(tightComma);
    }
    if (arguments.size() != parameters.size()) {
      throw tokens.error(
          name,
          "%s has the wrong number of arguments. Write %s(%s)."
              .formatted(name.describe(), name.text(), String.join(", ", parameters)));
    }
  }

  private Value data(Token name, Grid grid) {
    checkCount(name, List.of("a", "b").subList(0, grid.arity()));
    Value second = grid.arity() == 1 ? parser.constant(BigFraction.ZERO) : arguments.get(1);
    int step =
        parser.checked(
            symbols.shared.builder.data(
                grid, parser.number(arguments.get(0)), parser.number(second)));
    return Value.number(step, arguments.get(0), second, new Value(step, grid.name()));
  }

  private Value provided(Token name, String function) {
    switch (function) {
      case "if", "merge" -> {
        boolean isIf = function.equals("if");
        checkCount(name, isIf ? List.of("a > b", "c", "d") : List.of("c", "d", "a > b"));
        return parser.choose(
            name, arguments.remove(isIf ? 0 : 2), arguments.get(0), arguments.get(1));
      }
      case "clamp" -> {
        checkCount(name, List.of("x", "low", "high"));
        return parser.apply(
            Op.MIN, parser.apply(Op.MAX, arguments.get(0), arguments.get(1)), arguments.get(2));
      }
      case "gamma" -> {
        return gamma(name);
      }
      case "sqr", "pow3", "pow4" -> {
        checkCount(name, List.of("a"));
        if (name.text().equals("pow2") && name.kind() == Token.Kind.NAME) {
          Pitfall.POWER_OF_TWO.report(tokens, name);
        }
        int power = 2 + List.of("sqr", "pow3", "pow4").indexOf(function);
        return parser.apply(Op.POW, arguments.get(0), parser.constant(new BigFraction(power)));
      }
      default -> {
        return isProvided(function)
            ? operation(name, Op.valueOf(function.toUpperCase(Locale.ROOT)))
            : routine(name, function);
      }
    }
  }

  /** A factorial stays exact. */
  private Value gamma(Token name) {
    Value logarithm = operation(name, Op.LGAMMA);
    BigFraction value = symbols.shared.builder.node(parser.number(arguments.get(0))).value();
    boolean isFactorial =
        value != null
            && Fractions.isInteger(value)
            && Fractions.sign(value) > 0
            && Fractions.toDouble(value) <= MAX_FACTORIAL + 1;
    if (!isFactorial) {
      return parser.apply(Op.EXP, logarithm);
    }
    BigFraction exact = new BigFraction(CombinatoricsUtils.factorial(value.intValue() - 1));
    return Value.number(parser.constant(exact).node(), logarithm);
  }

  private Value operation(Token name, Op op) {
    // Only under these names do Fortran and C++ keep an integer one.
    boolean isInteger =
        name.isAnyOf(List.of("min", "max", "abs"))
            || tokens.written(name).matches("(std::|Math\\.)(min|max|abs)");
    for (Value argument : arguments) {
      isInteger &= argument.isInteger();
    }
    if (!isInteger
        && tokens.written(name).equals("abs")
        && tokens.has(";")
        && !tokens.origin().has("::|\\b(auto|scalar|Math)\\b")) {
      Pitfall.INTEGER_ABS.report(tokens, name);
    }
    if ((op == Op.MIN || op == Op.MAX) && !arguments.isEmpty() && tightComma == null) {
      Value value = arguments.get(0);
      for (Value argument : arguments.subList(1, arguments.size())) {
        value = parser.apply(op, value, argument);
      }
      return value.typed(isInteger);
    }
    checkCount(name, List.of("a", "b").subList(0, op.arity()));
    return parser.apply(op, arguments.toArray(new Value[0])).typed(isInteger);
  }

  private Value routine(Token name, String function) {
    Scope.Routine routine = symbols.scope.vocabulary().functions().get(function);
    if (symbols.shared.isOutline) {
      return parser.standIn();
    }
    if (routine == null) {
      String advice =
          FORMULAS.containsKey(function) && !function.equals("e")
              ? "Define it first: " + FORMULAS.get(function) + "."
              : (FOREIGN.contains(function)
                      ? Spelling.choices(known())
                      : Spelling.safeAdvice(name.text(), known()))
                  + " Or define it before its first use, and not in terms of itself.";
      tokens.note(name, "unknown function " + name.describe() + ". " + advice);
      return parser.standIn();
    }
    checkCount(name, routine.parameters());
    Symbols inner = symbols.empty();
    inner.bind(routine.parameters(), arguments);
    try {
      return new Statements(new Tokens(routine.body(), true), inner, function + "_").result();
    } catch (InputException pastALimit) {
      throw tokens.error(
          name, pastALimit.getMessage().substring(0, pastALimit.getMessage().indexOf('\n')));
    }
  }

  /** Notes an unknown name and goes on with a stand-in, to find the other mistakes too. */
  private Value unknownName(Token name) {
    if (symbols.shared.isOutline) {
      return parser.standIn();
    }
    String text = Symbols.plain(name.text());
    Optional<String> definition =
        text.equals("e")
            ? Optional.of(FORMULAS.get(text))
            : symbols.scope.vocabulary().definitionOf(text);
    if (definition.isEmpty()
        && known().contains(text)
        && tokens.peek(0).isOperand()
        && !tokens.peek(0).startsLine()) {
      throw tokens.error(
          name, name.describe() + " is a function. Put its arguments in parentheses.");
    }
    symbols.shared.loose.add(text);
    List<String> names = new ArrayList<>(symbols.values.keySet());
    names.addAll(symbols.scope.preamble().names(false));
    names.remove("");
    names.add("pi");
    String advice =
        known().contains(text)
            ? "It is a function only with its arguments in parentheses."
            : Spelling.safeAdvice(text, names);
    advice = definition.isPresent() ? "Define it first: " + definition.get() + "." : advice;
    tokens.note(
        name,
        "unknown name %s. %s Or give it a value under parameters."
            .formatted(name.describe(), advice));
    return parser.standIn();
  }
}
