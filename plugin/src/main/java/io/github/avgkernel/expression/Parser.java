package io.github.avgkernel.expression;

import io.github.avgkernel.expression.Tokens.Kind;
import io.github.avgkernel.expression.Tokens.Token;
import io.github.avgkernel.numeric.Fractions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Recursive descent over the grammar of an expression.
 *
 * <pre>
 * expression = { name "=" sum ";" } sum [ ";" ]
 * sum        = product { ("+" | "-") product }
 * product    = signed { ("*" | "/") signed }
 * signed     = { "+" | "-" } atom [ "^" { "+" | "-" } atom ]
 * atom       = number | name | function "(" arguments ")" | "(" sum ")"
 * </pre>
 */
final class Parser {
  private static final List<String> FUNCTIONS =
      List.of("sqrt", "cbrt", "abs", "exp", "log", "ln", "pow", "min", "max", "if");
  private static final int MAX_PROBLEMS = 20;

  /** What a name stands for, and the parameters that went into it. */
  private record Binding(int node, Set<String> parameters) {}

  private final String text;
  private final Tokens tokens;
  private final FormulaBuilder builder = new FormulaBuilder();
  private final Map<String, Binding> names = new LinkedHashMap<>();
  private final Map<String, String> problems = new LinkedHashMap<>();
  private Set<String> used = new HashSet<>();
  private int depth;

  Parser(String text, Scope scope) {
    this.text = text;
    boolean isDecimalComma =
        text.indexOf(',') > 0 && text.matches("[0-9]+,[0-9,]*[0-9]([eEdD][-+]?[0-9]+)?");
    tokens = new Tokens(isDecimalComma ? Fractions.text(TypedText.number(text)) : text);
    for (Map.Entry<String, BigFraction> entry : scope.constants().entrySet()) {
      names.put(
          entry.getKey(), new Binding(builder.constant(entry.getValue()), Set.of(entry.getKey())));
    }
    List<String> inputs = scope.inputs();
    for (int i = 0; i < inputs.size(); i++) {
      names.put(
          inputs.get(i),
          new Binding(builder.input(i, i < scope.variables().size()), Set.of(inputs.get(i))));
    }
  }

  static boolean isReserved(String name) {
    return FUNCTIONS.contains(name) || name.equals("pi");
  }

  static Set<String> looseNames(String text) {
    Set<String> loose = new HashSet<>();
    List<Token> all = new Tokens(text).all();
    all.forEach(token -> loose.add(token.text()));
    loose.removeAll(definedNames(text));
    return loose;
  }

  static Set<String> definedNames(String text) {
    Set<String> defined = new HashSet<>();
    List<Token> all = new Tokens(text).all();
    for (int i = 0; i + 1 < all.size(); i++) {
      if (all.get(i + 1).is("=")) {
        defined.add(all.get(i).text());
      }
    }
    return defined;
  }

  Expression parse() {
    while (tokens.peek(0).kind() == Kind.NAME && tokens.peek(1).is("=")) {
      definition();
    }
    int result = sum();
    tokens.accept(";");
    if (tokens.peek(0).kind() != Kind.END) {
      throw unexpected("an operator or the end");
    }
    if (!problems.isEmpty()) {
      throw new InputException(problems.values().toArray(new String[0]));
    }
    return new Expression(text, builder.finish(result), Set.copyOf(used));
  }

  private void definition() {
    Token name = tokens.next();
    tokens.next();
    if (names.containsKey(name.text())
        || FUNCTIONS.contains(name.text())
        || name.text().equals("pi")) {
      throw error(
          name, "'" + name.text() + "' already has a meaning. Give this definition another name.");
    }
    int value = sum();
    if (tokens.peek(0).kind() == Kind.END) {
      throw error(
          tokens.peek(0),
          "a definition has no value of its own. Add ';' and the kernel, or leave out '"
              + name.text()
              + " ='.");
    }
    expect(";");
    builder.label(value, name.text());
    names.put(name.text(), new Binding(value, used));
    used = new HashSet<>();
  }

  private int sum() {
    if (depth++ > Expression.MAX_NESTING) {
      throw error(
          tokens.peek(0),
          "the nesting passes the limit of "
              + Expression.MAX_NESTING
              + " levels. Move inner parts into definitions.");
    }
    int left = product();
    while (tokens.peek(0).is("+") || tokens.peek(0).is("-")) {
      left = apply(tokens.next().is("+") ? Op.ADD : Op.SUBTRACT, left, product());
    }
    depth--;
    return left;
  }

  private int product() {
    int left = signed(true);
    while (tokens.peek(0).is("*") || tokens.peek(0).is("/")) {
      left = apply(tokens.next().is("*") ? Op.MULTIPLY : Op.DIVIDE, left, signed(true));
    }
    return left;
  }

  private int signed(boolean mayBeBase) {
    boolean negative = false;
    while (tokens.peek(0).is("+") || tokens.peek(0).is("-")) {
      negative ^= tokens.next().is("-");
    }
    int value = atom();
    if (tokens.peek(0).is("^") && !mayBeBase) {
      throw error(
          tokens.peek(0),
          "a^b^c is ambiguous: MATLAB reads (a^b)^c and Python reads a^(b^c). Add parentheses.");
    }
    if (tokens.accept("^")) {
      value = apply(Op.POW, value, signed(false));
    }
    return negative ? apply(Op.NEGATE, value) : value;
  }

  private int atom() {
    Token token = tokens.peek(0);
    if (tokens.accept("(")) {
      int inner = sum();
      expect(")");
      return inner;
    }
    if (token.kind() == Kind.NUMBER) {
      return number(tokens.next());
    }
    if (token.kind() != Kind.NAME) {
      throw error(
          token,
          "expected a number, a name or '(', but found "
              + describe(token)
              + ". Complete the expression here.");
    }
    tokens.next();
    Binding binding = names.get(token.text());
    if (binding != null) {
      used.addAll(binding.parameters);
      return binding.node;
    }
    String lower = token.text().toLowerCase(Locale.ROOT);
    if (lower.equals("pi") || lower.equals("π")) {
      return apply(Op.PI);
    }
    if (tokens.accept("(")) {
      return call(token, lower);
    }
    if (FUNCTIONS.contains(token.text())) {
      throw error(token, "'" + lower + "' is a function. Put its arguments in parentheses.");
    }
    List<String> known = new ArrayList<>(names.keySet());
    known.add("pi");
    return unknown(token, "name", known, " Or give it a value under parameters.");
  }

  private int number(Token token) {
    try {
      return builder.constant(TypedText.unsigned(token.text()));
    } catch (InputException e) {
      throw error(token, e.getMessage());
    }
  }

  private int call(Token name, String function) {
    List<Integer> arguments = new ArrayList<>(List.of(sum()));
    Op op = function.equals("if") ? comparison() : null;
    if (op != null) {
      arguments.add(sum());
    }
    Token tightComma = null;
    while (tokens.peek(0).is(",")) {
      if (isCommaInNumber()) {
        tightComma = tokens.peek(0);
        if (tokens.peek(1).text().matches("0[0-9].*")) {
          throw commaError(tightComma);
        }
      }
      tokens.next();
      arguments.add(sum());
    }
    expect(")");
    if (!FUNCTIONS.contains(function)) {
      return unknown(name, "function", FUNCTIONS, "");
    }
    op =
        op != null
            ? op
            : function.equals("ln") ? Op.LOG : Op.valueOf(function.toUpperCase(Locale.ROOT));
    if (arguments.size() > op.arity() && tightComma != null) {
      throw commaError(tightComma);
    }
    boolean chains = op == Op.MIN || op == Op.MAX;
    while (chains && arguments.size() > 2) {
      arguments.add(0, apply(op, arguments.remove(0), arguments.remove(0)));
    }
    if (arguments.size() != op.arity()) {
      String usage = op.isConditional() ? "a > b, c, d" : op.arity() == 1 ? "a" : "a, b";
      throw error(
          name,
          "'"
              + function
              + "' has the wrong number of arguments. Write "
              + function
              + "("
              + usage
              + ").");
    }
    int[] operands = new int[op.arity()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = arguments.get(i);
    }
    return apply(op, operands);
  }

  private Op comparison() {
    for (Op op : Op.values()) {
      if (op.isConditional() && tokens.accept(op.symbol())) {
        return op;
      }
    }
    throw unexpected("a comparison (<, <=, >, >=, == or !=)");
  }

  private int apply(Op op, int... operands) {
    int result = builder.apply(op, operands);
    if (builder.node(result).expandedSize > Expression.MAX_EXPANDED_SIZE) {
      throw error(
          tokens.peek(-1),
          "with its definitions written out, the expression passes the limit of "
              + Expression.MAX_EXPANDED_SIZE
              + " terms. Use powers in place of repeated products.");
    }
    return result;
  }

  /** Notes an unknown name and goes on with a stand-in, to find the other mistakes too. */
  private int unknown(Token token, String kind, List<String> known, String alternative) {
    if (problems.size() < MAX_PROBLEMS && !problems.containsKey(token.text())) {
      String message =
          "unknown "
              + kind
              + " '"
              + Spelling.shorten(token.text(), 60)
              + "'. "
              + Spelling.advice(token.text(), known)
              + alternative;
      problems.put(token.text(), tokens.point(token.start(), message));
    }
    return builder.input(0, true);
  }

  private void expect(String symbol) {
    if (!tokens.accept(symbol)) {
      throw unexpected("an operator or '" + symbol + "'");
    }
  }

  private boolean isCommaInNumber() {
    Token before = tokens.peek(-1);
    Token after = tokens.peek(1);
    return tokens.peek(0).is(",")
        && before.kind() == Kind.NUMBER
        && after.kind() == Kind.NUMBER
        && after.start() == before.end() + 1;
  }

  private InputException commaError(Token comma) {
    return error(
        comma,
        "a comma between digits is ambiguous: it could mark decimals, thousands or a new argument."
            + " Write 1.8 or 1000, and a space after a comma between arguments.");
  }

  private InputException unexpected(String expected) {
    Token token = tokens.peek(0);
    if (isCommaInNumber()) {
      return commaError(token);
    }
    if (token.kind() == Kind.NAME && tokens.peek(1).is("=")) {
      return error(
          token,
          "a definition starts here. End the one before it with ';', and put the kernel last.");
    }
    if (!tokens.peek(-1).is(";")
        && (token.kind() == Kind.NAME || token.kind() == Kind.NUMBER || token.is("("))) {
      return error(
          token,
          "an operator is missing before "
              + describe(token)
              + ": multiplication is never implied. Write it with *, as in 2*v.");
    }
    return error(
        token,
        "expected "
            + expected
            + ", but found "
            + describe(token)
            + ". Check the parentheses and separators.");
  }

  private static String describe(Token token) {
    return token.kind() == Kind.END ? "the end" : "'" + Spelling.shorten(token.text(), 60) + "'";
  }

  private InputException error(Token token, String message) {
    problems.put("", tokens.point(token.start(), message));
    return new InputException(problems.values().toArray(new String[0]));
  }
}
