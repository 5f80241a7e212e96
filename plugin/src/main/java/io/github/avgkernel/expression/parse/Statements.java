package io.github.avgkernel.expression.parse;

import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.expression.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Reads the statements of an expression. A ';' ends one, and so does a line break where the next
 * line cannot continue it. Both branches of an if are followed, and their names then become
 * choices.
 *
 * <pre>
 * statement = definition | [ "return" ] value | "return"
 *           | "if" value block { ("else if" | "elif" | "elseif") value block } [ "else" block ]
 * </pre>
 */
final class Statements {
  private static final List<String> IMPORTS = List.of("import", "from", "using", "use", "implicit");
  private static final List<String> HEADS = List.of("def", "function", "subroutine");
  private static final List<String> LOOPS = List.of("for", "while", "do");

  private final Tokens tokens;
  private final Symbols symbols;
  private final Parser parser;
  private final Definitions definitions;
  private final List<String> written = new ArrayList<>();

  /** Each return so far, and the condition on which it is reached. */
  private final List<Map.Entry<Value, Outcome>> returns = new ArrayList<>();

  private Value path = Value.condition((yes, no) -> yes);

  Statements(String text, Symbols symbols) {
    this(text, symbols, "");
  }

  /** Takes what goes before the names of its steps. */
  Statements(String text, Symbols symbols, String labelPrefix) {
    tokens = new Tokens(text);
    this.symbols = symbols;
    parser = new Parser(tokens, symbols);
    definitions = new Definitions(tokens, symbols, labelPrefix, this::value);
  }

  Expression expression() {
    Value result = result();
    List<String> lines = new ArrayList<>();
    for (List<String> borrowed : symbols.shared.borrowed.values()) {
      lines.addAll(borrowed);
    }
    lines.addAll(written);
    return new Expression(
        List.copyOf(lines),
        Formula.of(symbols.shared.builder, parser.number(result)),
        Set.copyOf(result.sources()));
  }

  /** Reads text that holds only definitions, and returns where each stands. */
  List<Preamble.Item> outline() {
    List<Preamble.Item> items = new ArrayList<>();
    while (!tokens.isAtEnd()) {
      Token first = tokens.peek(0);
      int start = tokens.position();
      symbols.shared.assigned.clear();
      Outcome outcome = block(new Block(Block.Style.SINGLE, 0));
      if (!returns.isEmpty()
          || (outcome.value().isPresent() && symbols.shared.assigned.isEmpty())) {
        throw tokens.error(
            first,
            "this is a result, and defines nothing. Give it a name, as in speed(d) = 442 *"
                + " d^0.89.");
      }
      Set<String> mentions = new HashSet<>();
      for (int i = start - tokens.position(); i < 0; i++) {
        mentions.add(Symbols.plain(tokens.peek(i).text()));
      }
      items.add(
          new Preamble.Item(
              start, tokens.position(), new LinkedHashSet<>(symbols.shared.assigned), mentions));
    }
    tokens.throwIfNoted();
    return items;
  }

  /** Reads one of those definitions, and returns its lines. */
  List<String> read(Preamble.Item item) {
    written.clear();
    tokens.moveTo(item.start());
    // A definition is read where it is first used, which may be deep in a block of another text.
    int depth = symbols.shared.depth;
    int blocks = symbols.shared.blocks;
    symbols.shared.blocks = 0;
    symbols.shared.depth = 0;
    try {
      tokens.within(item.end() - item.start(), () -> block(new Block(Block.Style.SINGLE, 0)));
    } finally {
      symbols.shared.depth = depth;
      symbols.shared.blocks = blocks;
    }
    tokens.throwIfNoted();
    return List.copyOf(written);
  }

  Value result() {
    Outcome outcome = block(new Block(Block.Style.WHOLE, 0));
    Optional<String> target = outcome.target();
    boolean isComplete = outcome.hasReturned() || outcome.result().isPresent();
    for (int i = returns.size() - 1; i >= 0; i--) {
      // A bare return leaves with the name that the last statement sets.
      Outcome early = returns.get(i).getValue();
      Outcome left =
          new Outcome(
              early.symbols(),
              early.value().or(() -> target.map(early.symbols().values::get)),
              Optional.empty(),
              false);
      isComplete &= left.value().isPresent();
      outcome = left.orElse(outcome, returns.get(i).getKey(), parser);
    }
    if ((!isComplete || outcome.result().isEmpty())
        && !(tokens.hasProblems() && symbols.shared.hasSkipped)) {
      throw tokens.error(
          tokens.peek(0),
          target
              .map(symbols.barred::get)
              .orElse(
                  "the last statement has no value"
                      + (returns.isEmpty() ? "" : " on some path")
                      + ". End with the formula of the result."));
    }
    tokens.throwIfNoted();
    symbols.adopt(outcome.symbols().copy());
    return outcome.result().orElseThrow();
  }

  private Outcome here(Optional<Value> value, Optional<String> target, boolean hasReturned) {
    return new Outcome(symbols.copy(), value, target, hasReturned);
  }

  private Outcome block(Block block) {
    Outcome outcome = here(Optional.empty(), Optional.empty(), false);
    boolean isOver = false;
    for (int count = 0; !block.endsAt(tokens, count, definitions.isFrame(0)); count++) {
      if (tokens.peek(0).is(";") && symbols.shared.blocks > 0) {
        tokens.next();
        continue;
      }
      int start = tokens.position();
      int depth = symbols.shared.depth;
      try {
        if (isOver) {
          isOver = false;
          throw tokens.unexpected("an operator or the end");
        }
        boolean isIf = Block.startsAt(tokens);
        Outcome next = isIf ? conditional() : statement();
        outcome = outcome.hasReturned() ? outcome : next;
        isOver = !isIf && (next.value().isPresent() || next.hasReturned());
        endStatement(isIf);
      } catch (InputException noted) {
        // Inside a block, or past a limit, the next mistake would only follow from this one.
        if (block.style() != Block.Style.WHOLE
            || symbols.shared.depth > Expression.MAX_NESTING
            || symbols.shared.isTooLarge) {
          throw noted;
        }
        symbols.shared.depth = depth;
        skip(start);
      }
    }
    return outcome;
  }

  private void endStatement(boolean isIf) {
    boolean isSeparated =
        tokens.peek(0).is(";") || tokens.peek(0).startsLine() || tokens.isAtEnd() || isIf;
    boolean isClosed =
        symbols.shared.blocks > 0
            && (tokens.peek(0).is("}")
                || definitions.isFrame(0)
                || (definitions.isFrame(1) && tokens.accept(",")));
    if (!isSeparated && !isClosed) {
      throw tokens.unexpected("an operator or the end");
    }
    while (tokens.peek(0).is(";")) {
      tokens.next();
    }
  }

  /** Goes on after a statement with a mistake. What it would have set gets a stand-in. */
  private void skip(int start) {
    symbols.shared.hasSkipped = true;
    boolean wasInBlock =
        symbols.shared.blocks > 0
            || IntStream.range(start - tokens.position(), 1)
                .anyMatch(
                    i ->
                        LOOPS.stream().anyMatch(tokens.peek(i)::isWord)
                            || HEADS.stream().anyMatch(tokens.peek(i)::isWord));
    do {
      if (tokens.peek(0).kind() == Token.Kind.INVALID) {
        tokens.note(tokens.peek(0), "");
      }
      if (tokens.position() == start || !isAtStatement() || wasInBlock) {
        tokens.next();
      }
    } while (!tokens.isAtEnd() && (wasInBlock || !isAtStatement()));
    for (int i = start - tokens.position(); i < -1; i++) {
      if (tokens.peek(i).kind() == Token.Kind.NAME
          && (tokens.peek(i + 1).is("=") || tokens.peek(i + 1).is(","))) {
        symbols.values.putIfAbsent(tokens.peek(i).text(), parser.standIn());
      }
    }
  }

  private boolean isAtStatement() {
    Token before = tokens.peek(-1);
    return before.is(";")
        || (tokens.peek(0).startsLine()
            && tokens.peek(0).isOperand()
            && (before.kind() != Token.Kind.SYMBOL || before.is(")") || tokens.peek(1).is("=")));
  }

  private Outcome statement() {
    if (definitions.startsWith(HEADS) && definitions.isBeforeName()) {
      throw tokens.error(
          tokens.peek(0),
          "a function's head cannot be read. Paste only its statements, or define one in a line, as"
              + " in speed(r) = 1.19e8 * r^2.");
    }
    if (definitions.startsWith(LOOPS)
        && (definitions.isBeforeName()
            || (!tokens.peek(1).is("=")
                && !symbols.functions.containsKey(tokens.peek(0).text())
                && !definitions.isFunction()))) {
      throw tokens.error(
          tokens.peek(0),
          "loops and arrays cannot be read. Paste the statements for one pair of particles, and"
              + " write out a loop of fixed length.");
    }
    int start = tokens.position();
    int line = written.size();
    Outcome outcome;
    if (definitions.startsWith(IMPORTS) && definitions.isBeforeName()) {
      do {
        tokens.next();
      } while (!tokens.peek(0).startsLine() && !tokens.peek(0).is(";") && !tokens.isAtEnd());
      outcome = here(Optional.empty(), Optional.empty(), false);
    } else if (definitions.read()) {
      outcome = here(Optional.empty(), definitions.target, false);
    } else if (definitions.startsWith(List.of("return"))) {
      tokens.next();
      boolean isBare =
          symbols.shared.blocks > 0
              && (tokens.peek(0).startsLine()
                  || tokens.peek(0).is(";")
                  || tokens.isAtEnd()
                  || definitions.isFrame(0));
      outcome = here(isBare ? Optional.empty() : Optional.of(value()), Optional.empty(), true);
      returns.add(Map.entry(path, outcome));
    } else {
      outcome = here(Optional.of(parser.value()), Optional.empty(), false);
    }
    // An if that stands for a value has written its own lines.
    String text = tokens.since(start);
    written.add(
        line,
        indent()
            + (written.size() > line
                ? text.substring(
                    0, text.indexOf(" if") < 0 ? text.indexOf("if") : text.indexOf(" if"))
                : text));
    return outcome;
  }

  private String indent() {
    return "  ".repeat(symbols.shared.blocks);
  }

  /** Reads a value, which in Julia may be an if. */
  private Value value() {
    Token first = tokens.peek(0);
    return !Block.startsAt(tokens)
        ? parser.value()
        : conditional()
            .result()
            .orElseThrow(
                () ->
                    tokens.error(
                        first,
                        "this if has no value on some path. End each branch with one, and add an"
                            + " else."));
  }

  private Outcome conditional() {
    Token keyword = tokens.next();
    parser.descend();
    boolean isEnclosed = tokens.peek(0).is("(");
    int start = tokens.position();
    Value test = tokens.within(Block.conditionLength(tokens), parser::condition);
    IntBinaryOperator choice = parser.choice(keyword, test);
    Value condition = Value.condition(choice, test);
    written.add(indent() + "if " + tokens.since(start) + " {");
    Block first = Block.first(tokens, isEnclosed && tokens.peek(-1).is(")"));
    Symbols before = symbols.copy();
    Value outer = path;
    path =
        Value.condition(
            (yes, no) -> outer.choice().applyAsInt(choice.applyAsInt(yes, no), no),
            outer,
            condition);
    Outcome then = branch(first);
    symbols.adopt(before);
    path =
        Value.condition(
            (yes, no) -> outer.choice().applyAsInt(choice.applyAsInt(no, yes), no),
            outer,
            condition);
    Outcome otherwise = otherwise(keyword, first);
    written.add(indent() + "}");
    path = outer;
    symbols.shared.depth--;
    Outcome both = then.orElse(otherwise, condition, parser);
    symbols.adopt(both.symbols());
    return both;
  }

  /** Reads what follows the first branch of an if, up to the end of the whole. */
  private Outcome otherwise(Token keyword, Block first) {
    boolean hasWords = first.style() == Block.Style.WORDS;
    boolean isPython = first.style() == Block.Style.INDENTED || first.style() == Block.Style.LINE;
    boolean isOwn = !isPython || tokens.indentation(tokens.peek(0)) >= tokens.indentation(keyword);
    boolean isElse =
        isOwn
            && tokens.peek(0).isWord("else")
            && (first.style() != Block.Style.SINGLE
                || tokens.peek(-1).is(";")
                || tokens.peek(-1).is("}"));
    if ((isOwn && (tokens.peek(0).isWord("elif") || (hasWords && tokens.peek(0).isWord("elseif"))))
        || (isElse && tokens.peek(1).isWord("if") && !tokens.peek(1).startsLine())) {
      tokens.acceptWord("else");
      written.add(indent() + "} else {");
      return inBlock(this::conditional);
    }
    Outcome outcome = here(Optional.empty(), Optional.empty(), false);
    if (isElse && tokens.acceptWord("else")) {
      written.add(indent() + "} else {");
      outcome = branch(Block.next(tokens, hasWords));
    }
    if (hasWords && !tokens.acceptWord("endif")) {
      if (!tokens.acceptWord("end")) {
        throw tokens.error(
            keyword,
            "this if is never closed. End it with end, or put its statements in braces or under a"
                + " colon.");
      }
      if (!tokens.peek(0).startsLine()) {
        tokens.acceptWord("if");
      }
    }
    return outcome;
  }

  /** A mistake leaves the count of blocks raised, which tells that it was in one. */
  private Outcome inBlock(Supplier<Outcome> reading) {
    symbols.shared.blocks++;
    Outcome outcome = reading.get();
    symbols.shared.blocks--;
    return outcome;
  }

  private Outcome branch(Block block) {
    Map<String, Optional<Value>> outer = definitions.declared;
    definitions.declared = new HashMap<>();
    Outcome outcome = inBlock(() -> block(block));
    if (block.style() == Block.Style.BRACES) {
      tokens.expect("}");
      // A declaration in braces hides a name only there.
      definitions.declared.forEach(
          (name, hidden) -> hidden.ifPresent(value -> outcome.symbols().values.put(name, value)));
    }
    definitions.declared = outer;
    return outcome;
  }
}
