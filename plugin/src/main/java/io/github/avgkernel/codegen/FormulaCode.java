package io.github.avgkernel.codegen;

import io.github.avgkernel.codegen.model.Operator;
import io.github.avgkernel.codegen.model.Term;
import io.github.avgkernel.expression.BallEvaluator;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.expression.Node;
import io.github.avgkernel.expression.Op;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.numeric.Real;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A formula as the steps of a method. Constants are folded, the user's definitions keep their
 * names, and any other step gets a variable only if that saves work or keeps a statement readable.
 */
final class FormulaCode {
  /** A statement has about this many operations at most. Compilers overflow on deep ones. */
  private static final int MAX_OPERATIONS = 24;

  private final Formula formula;
  private final MethodBuilder method;
  private final Helpers helpers;
  private final Term[] terms;
  private final int[] uses;
  private final Demand demand;

  /** The steps that are written, as far as the present branch can see. */
  private final BitSet written = new BitSet();

  /** The operations in each step's term, which are none once it has a name. */
  private final int[] operations;

  /** The steps that a step of a later stage uses. */
  private final BitSet carried = new BitSet();

  /** Whether it is written in stages, by the sizes that each step depends on. */
  private final boolean isStaged;

  /**
   * Prepares a formula that is written in stages, for the loops of a double sum, given a mask of
   * the inputs that are positive.
   */
  FormulaCode(Formula formula, MethodBuilder method, Helpers helpers, int positive) {
    this(formula, method, helpers, OptionalInt.of(positive));
  }

  private FormulaCode(
      Formula formula, MethodBuilder method, Helpers helpers, OptionalInt positive) {
    demand = Demand.of(formula, positive);
    this.formula = formula;
    this.method = method;
    this.helpers = helpers;
    isStaged = positive.isPresent();
    terms = new Term[formula.size()];
    uses = new int[formula.size()];
    operations = new int[formula.size()];
    BallEvaluator evaluator = new BallEvaluator(formula);
    int last = formula.size() - 1;
    uses[last] = 1;
    carried.set(last, isStaged && stage(last) != 3);
    for (int i = last; i >= 0; i--) {
      Node node = formula.node(i);
      Optional<Real> constant = evaluator.constant(i);
      if (constant.isPresent()) {
        terms[i] =
            Term.real(
                node.value() == null
                    ? constant.get().toDouble()
                    : Fractions.toDouble(node.value()));
      }
      for (int k = 0; uses[i] > 0 && terms[i] == null && k < node.op().arity(); k++) {
        uses[node.operand(k)] +=
            node.op() == Op.EXPREL ? 3 : smallPower(node) == 0 ? 1 : k == 0 ? smallPower(node) : 0;
        carried.set(
            node.operand(k),
            carried.get(node.operand(k))
                || (demand.first.get(node.operand(k))
                    && stage(node.operand(k))
                        != (demand.first.get(i) || !isStaged ? stage(i) : Integral.SIZE_INPUTS)));
      }
      if (formula.label(i).isPresent()) {
        method.reserve(formula.label(i).get());
      }
    }
  }

  /** Declares in a method what a formula needs, and returns its value for these inputs. */
  static Term of(
      Formula formula, List<? extends Term> inputs, MethodBuilder method, Helpers helpers) {
    FormulaCode code = new FormulaCode(formula, method, helpers, OptionalInt.empty());
    code.write(inputs, 0);
    return code.result();
  }

  private int stage(int step) {
    return isStaged ? formula.node(step).inputs() & 3 : 0;
  }

  /** Writes the steps that depend on exactly the sizes in a mask. */
  void write(List<? extends Term> inputs, int stage) {
    for (int i = 0; i < terms.length; i++) {
      if (demand.first.get(i) && stage(i) == stage) {
        write(i, inputs);
      }
    }
  }

  private void write(int i, List<? extends Term> inputs) {
    Node node = formula.node(i);
    if (uses[i] > 0) {
      terms[i] =
          node.op() == Op.INPUT
              ? inputs.get(node.input())
              : terms[i] == null ? operation(i, inputs) : terms[i];
      terms[i] =
          node.op() == Op.INPUT || (i == terms.length - 1 && !carried.get(i)) ? terms[i] : named(i);
    }
    written.set(i);
  }

  /** Writes what one branch of a choice needs, returns its value, and forgets those steps again. */
  private Term branch(int step, List<? extends Term> inputs) {
    Term[] before = terms.clone();
    BitSet outside = (BitSet) written.clone();
    for (int i : demand.of(step)) {
      if (!written.get(i) && !demand.first.get(i)) {
        write(i, inputs);
      }
    }
    Term value = terms[step];
    System.arraycopy(before, 0, terms, 0, before.length);
    written.and(outside);
    return value;
  }

  /** Returns the steps of a stage that later stages need. */
  List<Integer> results(int stage) {
    return carried.stream().filter(i -> stage(i) == stage).boxed().toList();
  }

  Term term(int step) {
    return terms[step];
  }

  /** Has later steps take a step's value from elsewhere. */
  void replace(int step, Term value) {
    terms[step] = value;
    operations[step] = 0;
  }

  Term result() {
    return terms[terms.length - 1];
  }

  private Term named(int i) {
    Op op = formula.node(i).op();
    if (formula.label(i).isPresent()) {
      operations[i] = 0;
      return method.let(formula.label(i).get(), terms[i]);
    }
    boolean isCheap =
        operations[i] == 0
            || (operations[i] == 1
                && uses[i] == 2
                && (op == Op.ADD
                    || op == Op.SUBTRACT
                    || op == Op.MULTIPLY
                    || op == Op.NEGATE
                    || smallPower(formula.node(i)) == 2));
    if ((uses[i] == 1 || isCheap) && operations[i] < (carried.get(i) ? 1 : MAX_OPERATIONS)) {
      return terms[i];
    }
    operations[i] = 0;
    return method.temporary(hint(formula.node(i)), terms[i]);
  }

  private String hint(Node node) {
    return switch (node.op()) {
      case ADD -> "sum";
      case SUBTRACT -> "difference";
      case MULTIPLY -> "product";
      case DIVIDE -> "ratio";
      case POW -> "power";
      case NEGATE -> "negative";
      default ->
          node.op().isConditional()
              ? "choice"
              : node.op().symbol()
                  + (node.op().arity() == 1 && terms[node.operand(0)] instanceof Term.Name name
                      ? Identifiers.capitalized(name.id())
                      : "");
    };
  }

  /** Returns the exponent of a power that is written as a product, or 0. */
  private int smallPower(Node node) {
    BigFraction exponent = node.op() == Op.POW ? formula.node(node.operand(1)).value() : null;
    return BigFraction.TWO.equals(exponent) ? 2 : new BigFraction(3).equals(exponent) ? 3 : 0;
  }

  private Term choice(int i, List<? extends Term> inputs) {
    Node node = formula.node(i);
    Term condition =
        Operator.valueOf(node.op().name().substring("IF_".length()))
            .of(terms[node.operand(0)], terms[node.operand(1)]);
    Term value =
        method.choose(
            "choice",
            condition,
            () -> branch(node.operand(2), inputs),
            () -> branch(node.operand(3), inputs));
    operations[i] =
        value instanceof Term.Name
            ? 0
            : 1 + Arrays.stream(node.operands()).map(operand -> operations[operand]).sum();
    return value;
  }

  private Term operation(int i, List<? extends Term> inputs) {
    Node node = formula.node(i);
    if (node.op().isConditional()) {
      return choice(i, inputs);
    }
    Term[] of = new Term[node.op().arity()];
    operations[i] = 1;
    for (int k = 0; k < of.length; k++) {
      of[k] = terms[node.operand(k)];
      operations[i] += operations[node.operand(k)];
    }
    if (smallPower(node) > 0) {
      return smallPower(node) == 2 ? of[0].times(of[0]) : of[0].times(of[0]).times(of[0]);
    }
    return switch (node.op()) {
      case ADD -> of[0].plus(of[1]);
      case SUBTRACT -> of[0].minus(of[1]);
      case MULTIPLY -> of[0].times(of[1]);
      case DIVIDE -> of[0].over(of[1]);
      case EXPREL ->
          of[0].is(Operator.EQUAL, 0).choose(Term.real(1), Operator.EXPM1.of(of[0]).over(of[0]));
      case DATA -> helpers.data(node.grid(), List.of(of));
      case LGAMMA -> helpers.logGamma(of[0]);
      case ERF, ERFC -> helpers.errorFunction(node.op() == Op.ERFC, of[0]);
      default -> Operator.valueOf(node.op().name()).of(of);
    };
  }
}
