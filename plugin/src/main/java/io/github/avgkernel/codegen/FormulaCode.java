package io.github.avgkernel.codegen;

import com.palantir.javapoet.CodeBlock;
import io.github.avgkernel.kernel.BallEvaluator;
import io.github.avgkernel.kernel.Formula;
import io.github.avgkernel.kernel.Node;
import io.github.avgkernel.kernel.Op;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Real;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/** A formula as Java. Steps that are named, shared or long become local variables. */
final class FormulaCode {
  private static final int MAX_INLINE = 60;

  /** Precedences, from the loosest. */
  private static final int CHOICE = 0;

  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int NEGATION = 3;
  private static final int ATOM = 4;

  private final Formula formula;
  private final List<String> inputs;
  private final Identifiers names;
  private final String[] text;
  private final int[] precedence;
  private final int[] uses;
  private final CodeBlock.Builder statements = CodeBlock.builder();
  private int temporaries;

  /** Takes the Java name of each input. */
  FormulaCode(Formula formula, List<String> inputs) {
    this.formula = formula;
    this.inputs = inputs;
    names = new Identifiers(inputs);
    text = new String[formula.size()];
    precedence = new int[formula.size()];
    uses = new int[formula.size()];
    foldConstants();
    int last = formula.size() - 1;
    uses[last] = 1;
    for (int i = last; i >= 0; i--) {
      Node node = formula.node(i);
      for (int k = 0; uses[i] > 0 && text[i] == null && k < node.op().arity(); k++) {
        uses[node.operand(k)] += k == 0 && smallPower(node) > 0 ? 2 : 1;
      }
    }
    for (int i = 0; i <= last; i++) {
      if (uses[i] > 0) {
        write(i);
      }
    }
  }

  /** Returns the declarations of the local variables. */
  CodeBlock statements() {
    return statements.build();
  }

  /** Returns the expression of the result. */
  String result() {
    return text[formula.size() - 1];
  }

  /** Replaces constant steps by their nearest doubles, but leaves products with π readable. */
  private void foldConstants() {
    BallEvaluator evaluator = new BallEvaluator(formula);
    for (int i = 0; i < text.length; i++) {
      Op op = formula.node(i).op();
      Optional<Real> value = evaluator.constant(i);
      if (op.arity() > 0
          && op != Op.MULTIPLY
          && op != Op.DIVIDE
          && value.isPresent()
          && Double.isFinite(value.get().toDouble())) {
        text[i] = Members.literal(value.get().toDouble());
        precedence[i] = text[i].startsWith("-") ? NEGATION : ATOM;
      }
    }
  }

  /** Returns the exponent of a power that is written as a product, or 0. */
  private int smallPower(Node node) {
    BigFraction exponent = node.op() == Op.POW ? formula.node(node.operand(1)).value() : null;
    return BigFraction.TWO.equals(exponent) ? 2 : new BigFraction(3).equals(exponent) ? 3 : 0;
  }

  private void write(int i) {
    Node node = formula.node(i);
    if (text[i] == null) {
      precedence[i] = ATOM;
      text[i] = expression(i, node);
    }
    boolean worthAName =
        formula.label(i).isPresent()
            ? node.op() != Op.INPUT
            : node.op().arity() > 0 && (uses[i] > 1 || text[i].length() > MAX_INLINE);
    if (worthAName && i < formula.size() - 1) {
      String name =
          names.allocate(
              formula.label(i).isPresent() ? formula.label(i).get() : "t" + ++temporaries);
      statements.addStatement("double $L = $L", name, text[i]);
      text[i] = name;
      precedence[i] = ATOM;
    }
  }

  private String expression(int i, Node node) {
    Op op = node.op();
    if (smallPower(node) > 0) {
      precedence[i] = PRODUCT;
      return String.join(" * ", Collections.nCopies(smallPower(node), operand(node, 0, ATOM)));
    }
    return switch (op) {
      case INPUT -> inputs.get(node.input());
      case PI -> "Math.PI";
      case CONSTANT -> {
        BigFraction value = node.value();
        boolean asQuotient = !Fractions.isDecimal(value) && Fractions.bits(value) < 20;
        precedence[i] = asQuotient ? PRODUCT : Fractions.sign(value) < 0 ? NEGATION : ATOM;
        yield asQuotient
            ? value.getNumerator() + ".0 / " + value.getDenominator()
            : Members.literal(Fractions.toDouble(value));
      }
      case NEGATE -> {
        precedence[i] = NEGATION;
        yield "-" + operand(node, 0, ATOM);
      }
      case ADD, SUBTRACT, MULTIPLY, DIVIDE -> {
        precedence[i] = op == Op.ADD || op == Op.SUBTRACT ? SUM : PRODUCT;
        yield operand(node, 0, precedence[i])
            + " "
            + op.symbol()
            + " "
            + operand(node, 1, precedence[i] + 1);
      }
      case POW, SQRT, CBRT, ABS, EXP, LOG, MIN, MAX ->
          "Math."
              + op.symbol()
              + "("
              + operand(node, 0, CHOICE)
              + (op.arity() == 2 ? ", " + operand(node, 1, CHOICE) : "")
              + ")";
      default -> {
        precedence[i] = CHOICE;
        yield operand(node, 0, SUM)
            + " "
            + op.symbol()
            + " "
            + operand(node, 1, SUM)
            + " ? "
            + operand(node, 2, SUM)
            + " : "
            + operand(node, 3, SUM);
      }
    };
  }

  private String operand(Node node, int position, int needed) {
    int index = node.operand(position);
    return precedence[index] < needed ? "(" + text[index] + ")" : text[index];
  }
}
