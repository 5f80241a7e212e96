package io.github.avgkernel.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.github.avgkernel.numeric.Decimals;
import java.util.StringJoiner;
import javax.lang.model.element.Modifier;

/** The pieces that all generated classes are made of. */
final class Members {
  private static final int LINE = 90;

  private Members() {}

  /** Starts a final class that has no instances. Each paragraph is plain text. */
  static TypeSpec.Builder type(String name, String... paragraphs) {
    return TypeSpec.classBuilder(name)
        .addModifiers(Modifier.FINAL)
        .addJavadoc(doc(paragraphs))
        .addMethod(
            MethodSpec.constructorBuilder()
                .addJavadoc(doc("There are no instances."))
                .addModifiers(Modifier.PRIVATE)
                .build());
  }

  static FieldSpec constant(String name, double value, String description) {
    return constant(TypeName.DOUBLE, name, literal(value), description);
  }

  static FieldSpec constant(TypeName type, String name, String value, String description) {
    return FieldSpec.builder(type, name, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
        .addJavadoc(doc(description))
        .initializer("$L", value)
        .build();
  }

  /** Returns the check that throws unless a condition holds, naming the argument and its value. */
  static CodeBlock require(String condition, String name, String variable, String expectation) {
    return CodeBlock.builder()
        .beginControlFlow("if (!($L))", condition)
        .addStatement(
            "throw new IllegalArgumentException($S + $L$W+ $S)",
            name + " = ",
            variable,
            ", but it must be " + expectation)
        .endControlFlow()
        .build();
  }

  /** Returns the check that an argument is finite, and positive or perhaps zero. */
  static CodeBlock requirePositive(String variable, boolean mayBeZero) {
    return require(
        variable + (mayBeZero ? " >= 0" : " > 0") + " && " + variable + " <= Double.MAX_VALUE",
        variable,
        variable,
        mayBeZero ? "finite and not negative" : "finite and positive");
  }

  /** Returns Java for exactly this double. */
  static String literal(double value) {
    if (Double.isFinite(value)) {
      return Decimals.shortest(value);
    }
    return Double.isNaN(value)
        ? "Double.NaN"
        : value > 0 ? "Double.POSITIVE_INFINITY" : "Double.NEGATIVE_INFINITY";
  }

  /** Returns Java that adds a number to what stands before it. */
  static String plus(double value) {
    return (value < 0 ? " - " : " + ") + literal(Math.abs(value));
  }

  /** Returns Javadoc of plain-text paragraphs. */
  static CodeBlock doc(String... paragraphs) {
    StringJoiner text = new StringJoiner("\n\n<p>", "", "\n");
    for (String paragraph : paragraphs) {
      text.add(wrap(escape(paragraph), ""));
    }
    return CodeBlock.of("$L", text.toString());
  }

  /** Returns a block tag of Javadoc, followed by plain text. */
  static CodeBlock tag(String tag, String text) {
    return CodeBlock.of("$L\n", wrap(tag + " " + escape(text), "    "));
  }

  /** Keeps text from acting as HTML, as a tag, as a Unicode escape or as the comment's end. */
  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      if (c == '<' || c == '>' || c == '&') {
        escaped.append(c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;");
      } else if (c < ' '
          || c > '~'
          || c == '@'
          || c == '\\'
          || (c == '/' && i > 0 && text.charAt(i - 1) == '*')) {
        escaped.append("&#").append(c < ' ' ? ' ' : c).append(';');
      } else {
        escaped.append((char) c);
      }
    }
    return escaped.toString();
  }

  private static String wrap(String text, String indent) {
    StringBuilder wrapped = new StringBuilder();
    int start = 0;
    while (text.length() - start > LINE) {
      int end = text.lastIndexOf(' ', start + LINE);
      end = end > start ? end : text.indexOf(' ', start + LINE);
      if (end < 0) {
        break;
      }
      wrapped.append(text, start, end).append('\n').append(indent);
      start = end + 1;
    }
    return wrapped.append(text, start, text.length()).toString();
  }
}
