package io.github.avgkernel.expression.parse;

import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.numeric.Fractions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Reads the statements of an expression. A ';' ends one, and so does a line break where the next
 * line cannot continue it.
 *
 * <pre>
 * statement = [ type ] name [ "=" value ] { "," name [ "=" value ] }
 *           | name { "," name } "=" value { "," value }
 *           | name "(" [ name { "," name } ] ")" "=" value
 *           | [ "return" ] value
 * </pre>
 */
final class Statements {
  private static final List<String> TYPES =
      List.of(
          "const constexpr static final private local auto var val double float scalar bool boolean real precision logical"
              .split(" "));
  private static final List<String> WHOLE_TYPES = List.of("int", "long", "integer", "label");
  private static final List<String> IMPORTS = List.of("import", "from", "using", "use", "implicit");
  private static final List<String> BLOCKS =
      List.of("def", "function", "subroutine", "for", "while", "do");

  private final Tokens tokens;
  private final Symbols symbols;
  private final Parser parser;
  private final List<String> written = new ArrayList<>();

  /** The value of the last statement, or null if it has none. */
  private Value last;

  private String labelPrefix = "";

  Statements(String text, Symbols symbols) {
    tokens = new Tokens(text);
    this.symbols = symbols;
    parser = new Parser(tokens, symbols);
  }

  Expression expression() {
    Value result = result();
    return new Expression(
        List.copyOf(written),
        Formula.of(symbols.shared.builder, result.node()),
        Set.copyOf(result.sources()));
  }

  /** Reads the body of a vocabulary's function. Its definitions are named after that. */
  Value resultOf(String function) {
    labelPrefix = function + "_";
    return result();
  }

  private Value result() {
    boolean isOver = false;
    while (tokens.peek(0).kind() != Token.Kind.END) {
      if (isOver) {
        throw tokens.unexpected("an operator or the end");
      }
      int start = tokens.position();
      isOver = statement();
      written.add(tokens.since(start));
      if (!tokens.peek(0).is(";")
          && !tokens.peek(0).startsLine()
          && tokens.peek(0).kind() != Token.Kind.END) {
        throw tokens.unexpected("an operator or the end");
      }
      while (tokens.peek(0).is(";")) {
        tokens.next();
      }
    }
    if (last == null || last.isCondition()) {
      throw tokens.error(
          tokens.peek(0),
          last == null
              ? "the last statement has no value. End with the formula of the result."
              : "the result is a condition. Choose between two numbers, as in if(a > b, c, d).");
    }
    tokens.throwIfNoted();
    return last;
  }

  private boolean startsWith(List<String> words) {
    Token word = tokens.peek(0);
    return word.kind() == Token.Kind.NAME
        && words.contains(word.text().toLowerCase(Locale.ROOT))
        && !symbols.values.containsKey(word.text());
  }

  private boolean isBeforeName() {
    return tokens.peek(1).kind() == Token.Kind.NAME && !tokens.peek(1).startsLine();
  }

  /** Reads one statement, and tells whether it has to be the last. */
  private boolean statement() {
    last = null;
    if (startsWith(BLOCKS) && isBeforeName()) {
      throw tokens.error(
          tokens.peek(0),
          "a block cannot be read. Paste only a function's statements, or define one in a line, as"
              + " in speed(r) = 1.19e8 * r^2.");
    }
    if (startsWith(IMPORTS) && isBeforeName()) {
      do {
        tokens.next();
      } while (!tokens.peek(0).startsLine()
          && !tokens.peek(0).is(";")
          && tokens.peek(0).kind() != Token.Kind.END);
      return false;
    }
    int start = tokens.position();
    boolean isWhole = skipType();
    boolean isTyped = tokens.position() > start;
    if (!isTyped
        && tokens.peek(0).kind() == Token.Kind.NAME
        && tokens.peek(1).is("(")
        && isFunction()) {
      function();
    } else if (isTyped || tokens.peek(1).is("=")) {
      declarations(isTyped, isWhole);
    } else if (tokens.peek(0).kind() == Token.Kind.NAME && tokens.peek(1).is(",")) {
      parallelAssignment();
    } else {
      if (startsWith(List.of("return"))) {
        tokens.next();
      }
      last = parser.value();
      return true;
    }
    return false;
  }

  /** Passes "const double" or "real(dp), parameter ::", and tells whether it is an integer's. */
  private boolean skipType() {
    boolean isWhole = startsWith(WHOLE_TYPES);
    for (int i = 1;
        (isWhole || startsWith(TYPES))
            && !tokens.peek(i).startsLine()
            && !tokens.peek(i).is(";")
            && tokens.peek(i).kind() != Token.Kind.END;
        i++) {
      if (tokens.peek(i).is("::")) {
        for (int k = 0; k <= i; k++) {
          tokens.next();
        }
        return isWhole;
      }
    }
    isWhole = false;
    while ((startsWith(TYPES) || startsWith(WHOLE_TYPES)) && isBeforeName()) {
      isWhole |= startsWith(WHOLE_TYPES);
      tokens.next();
    }
    return isWhole;
  }

  private boolean isFunction() {
    int ahead = 2;
    while (tokens.peek(ahead).kind() == Token.Kind.NAME || tokens.peek(ahead).is(",")) {
      ahead++;
    }
    return tokens.peek(ahead).is(")") && tokens.peek(ahead + 1).is("=");
  }

  private Token name() {
    if (tokens.peek(0).kind() != Token.Kind.NAME) {
      throw tokens.error(
          tokens.peek(0),
          "expected a name, but found "
              + tokens.peek(0).describe()
              + ". Write a definition as name = value.");
    }
    return tokens.next();
  }

  private List<Token> names() {
    List<Token> names = new ArrayList<>();
    do {
      names.add(name());
    } while (tokens.accept(","));
    return names;
  }

  private void declarations(boolean isTyped, boolean isWhole) {
    do {
      Token name = name();
      if (tokens.accept("=")) {
        define(name, parser.value());
        BigFraction value =
            last.isCondition() ? null : symbols.shared.builder.node(last.node()).value();
        if (isWhole && (value == null || !Fractions.isInteger(value))) {
          throw tokens.error(
              name, "an integer would lose this value's fraction. Declare it as a real number.");
        }
      } else if (!isTyped || (tokens.peek(0).is("(") && !tokens.peek(0).startsLine())) {
        throw tokens.error(
            tokens.peek(0),
            "expected '=', but found "
                + tokens.peek(0).describe()
                + ". Paste only a function's statements, without its head or arrays.");
      }
    } while (!tokens.isAtCommaInNumber() && tokens.accept(","));
  }

  private void parallelAssignment() {
    List<Token> names = names();
    tokens.expect("=");
    List<Value> values = new ArrayList<>(List.of(parser.value()));
    while (values.size() < names.size()) {
      if (tokens.isAtCommaInNumber()) {
        throw tokens.commaError(tokens.peek(0));
      }
      tokens.expect(",");
      values.add(parser.value());
    }
    for (int i = 0; i < names.size(); i++) {
      define(names.get(i), values.get(i));
    }
    last = null;
  }

  private void checkFree(Token name) {
    String text = name.text();
    if (symbols.values.containsKey(text)
        || symbols.functions.containsKey(text)
        || symbols.scope.data().containsKey(text)
        || Functions.isReserved(text)) {
      throw tokens.error(
          name, "'" + text + "' already has a meaning. Give this definition another name.");
    }
  }

  private void define(Token name, Value value) {
    checkFree(name);
    if (!value.isCondition()) {
      symbols.shared.builder.label(value.node(), labelPrefix + name.text(), labelPrefix.isEmpty());
    }
    symbols.values.put(name.text(), value);
    last = value;
  }

  private void function() {
    Token name = tokens.next();
    checkFree(name);
    tokens.next();
    List<String> parameters = new ArrayList<>();
    for (Token parameter : tokens.peek(0).is(")") ? List.<Token>of() : names()) {
      if (parameters.contains(parameter.text())) {
        throw tokens.error(
            parameter, parameter.describe() + " is repeated. Give each argument its own name.");
      }
      parameters.add(parameter.text());
    }
    tokens.expect(")");
    tokens.expect("=");
    Symbols.Closure closure = new Symbols.Closure(parameters, tokens.fork(), symbols.copy());
    // A first reading, with stand-ins, finds the body's end and its mistakes.
    Symbols trial = symbols.copy();
    trial.bind(parameters, Collections.nCopies(parameters.size(), parser.standIn()));
    new Parser(tokens, trial).value();
    symbols.functions.put(name.text(), closure);
  }
}
