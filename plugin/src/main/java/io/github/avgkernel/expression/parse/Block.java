package io.github.avgkernel.expression.parse;

/**
 * Where the statements of a branch end. That is all that the languages' blocks differ in.
 *
 * @param indentation for a Python block, that of its first line
 */
record Block(Style style, int indentation) {
  /** What ends a block. */
  enum Style {
    /** The end of the text. */
    WHOLE,
    BRACES,
    /** A word: else or end, as in Fortran, Julia and MATLAB. */
    WORDS,
    INDENTED,
    /** The end of the line, after Python's colon. */
    LINE,
    /** The end of one statement, as in C and Fortran. */
    SINGLE
  }

  /** Tells whether an if at the cursor is a statement, and not the function if(c, a, b). */
  static boolean startsAt(Tokens tokens) {
    int depth = 0;
    for (int i = 1;
        tokens.peek(1).is("(") && (i == 1 || depth > 0) && tokens.peek(i).kind() != Token.Kind.END;
        i++) {
      depth += tokens.peek(i).is("(") ? 1 : tokens.peek(i).is(")") ? -1 : 0;
      if (depth == 1 && tokens.peek(i).is(",")) {
        return false;
      }
    }
    return tokens.peek(0).isWord("if")
        && !tokens.peek(1).is("=")
        && (tokens.peek(0).text().equals("if") || tokens.peek(1).is("("));
  }

  /**
   * Returns the number of tokens up to the end of a condition's line, unless an operator carries it
   * on.
   */
  static int conditionLength(Tokens tokens) {
    int depth = 0;
    int length = 0;
    for (; tokens.peek(length).kind() != Token.Kind.END; length++) {
      Token before = tokens.peek(length - 1);
      if (length > 0
          && depth == 0
          && (before.isOperand() || before.is(")"))
          && (tokens.peek(length).startsLine() || tokens.peek(length).isWord("if"))) {
        break;
      }
      depth += tokens.peek(length).is("(") ? 1 : tokens.peek(length).is(")") ? -1 : 0;
    }
    return length;
  }

  /** Passes what opens the first branch, after a condition that was in parentheses or not. */
  static Block first(Tokens tokens, boolean isEnclosed) {
    // Fortran's if has an end only with a then.
    boolean hasEnd = false;
    boolean hasThen = false;
    for (int i = -tokens.position(); tokens.peek(i).kind() != Token.Kind.END; i++) {
      hasEnd |= i >= 0 && tokens.peek(i).isWord("end") && !tokens.peek(i + 1).is("=");
      hasThen |= tokens.peek(i).isWord("then") && tokens.peek(i - 1).is(")");
    }
    return next(tokens, !isEnclosed || tokens.peek(0).isWord("then") || (hasEnd && !hasThen));
  }

  /** Passes what opens a branch, given whether words end it if nothing else shows. */
  static Block next(Tokens tokens, boolean hasWords) {
    if (tokens.accept("{")) {
      return new Block(Style.BRACES, 0);
    }
    int head = tokens.indentation(tokens.peek(-1));
    if (tokens.accept(":")) {
      int indentation = tokens.indentation(tokens.peek(0));
      if (tokens.peek(0).startsLine() && indentation <= head && tokens.peek(-2).startsLine()) {
        throw tokens.error(tokens.peek(0), "the block is empty. Indent its lines.");
      }
      return new Block(tokens.peek(0).startsLine() ? Style.INDENTED : Style.LINE, indentation);
    }
    if (hasWords && !tokens.acceptWord("then")) {
      tokens.accept(",");
    }
    return new Block(hasWords ? Style.WORDS : Style.SINGLE, 0);
  }

  /** Tells whether it ends at the cursor, after so many statements. */
  boolean endsAt(Tokens tokens, int count, boolean isAtFrame) {
    Token token = tokens.peek(0);
    return tokens.isAtEnd()
        || switch (style) {
          case WHOLE -> false;
          case BRACES -> token.is("}");
          case WORDS -> isAtFrame;
          case INDENTED -> token.startsLine() && tokens.indentation(token) < indentation;
          case LINE -> token.startsLine();
          case SINGLE -> count > 0;
        };
  }
}
