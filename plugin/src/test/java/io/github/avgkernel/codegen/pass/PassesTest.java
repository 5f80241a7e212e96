package io.github.avgkernel.codegen.pass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.avgkernel.codegen.ir.Operator;
import io.github.avgkernel.codegen.ir.Term;
import io.github.avgkernel.codegen.ir.Type;
import io.github.avgkernel.formula.Formula;
import io.github.avgkernel.formula.Node;
import io.github.avgkernel.formula.Op;
import io.github.avgkernel.numeric.Interval;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each pass keeps the value of seeded formulas, and makes no step overflow or NaN. */
class PassesTest {
  private static final List<Op> OPS =
      List.of(
          Op.ADD,
          Op.ADD,
          Op.MULTIPLY,
          Op.MULTIPLY,
          Op.DIVIDE,
          Op.DIVIDE,
          Op.POW,
          Op.POW,
          Op.SQRT,
          Op.CBRT,
          Op.HYPOT,
          Op.SUBTRACT,
          Op.LOG,
          Op.EXP,
          Op.ASIN,
          Op.MIN,
          Op.IF_LESS,
          Op.IF_LESS);
  private static final int[][] POWERS = {{2, 1}, {3, 2}, {-1, 1}, {2, 3}, {-5, 2}, {6, 1}, {40, 1}};

  private Random random;
  private List<Interval> ranges;

  static IntStream seeds() {
    return IntStream.range(0, 20);
  }

  private Formula formula(int depth) {
    if (depth == 0) {
      int leaf = random.nextInt(5);
      return leaf < 4
          ? Formula.input(leaf % 3, leaf != 2)
          : Formula.constant(new BigFraction(1 + random.nextInt(9), 4));
    }
    Op op = OPS.get(random.nextInt(OPS.size()));
    int[] power = POWERS[random.nextInt(POWERS.length)];
    Formula[] others = new Formula[op.arity() - 1];
    Arrays.setAll(
        others,
        k ->
            op == Op.POW
                ? Formula.constant(new BigFraction(power[0], power[1]))
                : formula(random.nextInt(depth)));
    return formula(depth - 1).apply(op, others);
  }

  /** Runs a check on formulas, each with a point of its inputs' ranges. */
  private void forAll(int seed, BiConsumer<Formula, double[]> check) {
    random = new Random(seed);
    double span = seed % 2 == 0 ? 10 : 1e60;
    ranges = List.of(Interval.of(1 / span, span), Interval.of(1 / span, span), Interval.of(-2, 3));
    for (int n = 0; n < 60; n++) {
      Formula formula = formula(1 + random.nextInt(4));
      for (int trial = 0; trial < 4; trial++) {
        check.accept(
            formula,
            new double[] {
              Math.pow(span, random.nextDouble(-1, 1)),
              Math.pow(span, random.nextDouble(-1, 1)),
              random.nextDouble(-2, 3)
            });
      }
    }
  }

  /** Returns every step by Java's own arithmetic. */
  private static double[] steps(Formula formula, double[] point) {
    double[] values = new double[formula.size()];
    for (int i = 0; i < values.length; i++) {
      Node node = formula.node(i);
      double[] of = Arrays.stream(node.operands()).mapToDouble(k -> values[k]).toArray();
      values[i] =
          switch (node.op()) {
            case CONSTANT -> node.value().doubleValue();
            case INPUT -> point[node.input()];
            case MIN -> Math.min(of[0], of[1]);
            case ABS -> Math.abs(of[0]);
            case IF_LESS -> of[0] < of[1] ? of[2] : of[3];
            default -> node.op().apply(of[0], of[of.length - 1]);
          };
    }
    return values;
  }

  /**
   * Compares where the formula as written stays in range, and a nudge of its inputs is harmless.
   */
  private static void assertSame(Formula written, double[] point, double rewritten) {
    double[] before = steps(written, point);
    double value = before[before.length - 1];
    double[] nudged = {point[0] * (1 + 1e-13), point[1] * (1 - 2e-13), point[2] * (1 + 3e-13)};
    if (Arrays.stream(before).allMatch(step -> Math.abs(step) < 1e300 && Math.abs(step) > 1e-300)
        && Math.abs(steps(written, nudged)[before.length - 1] - value) < 1e-10 * Math.abs(value)) {
      assertThat(rewritten)
          .as(Arrays.toString(point))
          .isCloseTo(value, within(1e-11 * Math.abs(value)));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void simplifierAndMonomials(int seed) {
    forAll(
        seed,
        (formula, point) -> {
          Steps simple = Simplifier.of(List.of(formula), ranges);
          assertSame(formula, point, steps(simple.formula(), point)[simple.results().get(0)]);
        });
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void contraction(int seed) {
    forAll(
        seed,
        (formula, point) -> {
          Formula guarded = Contraction.guarded(formula);
          assertSame(formula, point, steps(guarded, point)[guarded.size() - 1]);
        });
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void stepRangesHoldEveryStep(int seed) {
    forAll(
        seed,
        (formula, point) -> {
          StepRanges bounds = new StepRanges(formula::node, ranges);
          double[] values = steps(formula, point);
          for (int i = 0; i < values.length; i++) {
            Interval range = bounds.of(i).widened(1e-12 * Math.abs(values[i]) + 1e-300);
            if (!Double.isNaN(values[i]) && range.magnitude() < 1e300) {
              assertThat(values[i]).isBetween(range.low, range.high);
            }
          }
        });
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void demandHoistsNothingThatCanFail(int seed) {
    forAll(
        seed,
        (formula, point) -> {
          Steps steps = Steps.of(List.of(formula));
          BitSet needed = Demand.of(steps, Optional.empty()).first;
          double[] values = steps(steps.formula(), point);
          if (needed.stream().allMatch(i -> Double.isFinite(values[i]))) {
            Demand.of(steps, Optional.of(ranges)).first.stream()
                .forEach(i -> assertThat(values[i]).isFinite());
          }
        });
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void sumStagesComputeEachStepAfterItsOperands(int seed) {
    forAll(
        seed,
        (formula, point) -> {
          Steps steps = Steps.of(List.of(formula));
          Demand demand = Demand.of(steps, Optional.of(ranges));
          SumStages stages = new SumStages(steps, demand, steps.results());
          int[] uses = steps.uses();
          for (int i : demand.first.stream().filter(step -> uses[step] > 0).toArray()) {
            for (int operand :
                IntStream.of(steps.formula().node(i).operands())
                    .filter(demand.first::get)
                    .toArray()) {
              assertThat(phase(stages, operand)).isLessThanOrEqualTo(phase(stages, i));
              assertThat(phase(stages, operand) == phase(stages, i) || stages.carried.get(operand))
                  .isTrue();
            }
          }
        });
  }

  private static SumStages.Phase phase(SumStages stages, int step) {
    return Stream.of(SumStages.Phase.values())
        .filter(phase -> stages.is(step, 0, phase) || stages.is(step, 1, phase))
        .findAny()
        .orElse(stages.isOfPair(step) ? SumStages.Phase.PAIRS : SumStages.Phase.ONCE);
  }

  @Test
  void aPowerStaysInTheBranchThatGuardsIt() {
    Formula x = Formula.input(0, true);
    Formula one = Formula.constant(BigFraction.ONE);
    Formula power = x.apply(Op.POW, Formula.constant(new BigFraction(400)));
    Steps steps = Steps.of(List.of(x.apply(Op.IF_LESS, one, power, one)));
    for (double max : new double[] {2, 10}) {
      BitSet first = Demand.of(steps, Optional.of(List.of(Interval.of(0.5, max)))).first;
      assertThat(first.stream().anyMatch(i -> steps.formula().node(i).op() == Op.POW))
          .isEqualTo(max == 2);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void foldingKeepsJavasValue(int seed) {
    random = new Random(seed);
    for (int n = 0; n < 200; n++) {
      Operator operator =
          List.of(Operator.PLUS, Operator.MINUS, Operator.TIMES, Operator.OVER)
              .get(random.nextInt(4));
      Term a = operand();
      Term b = operand();
      if (value(b) != 0) {
        assertThat(value(Folding.of(operator, a, b)) + 0.0)
            .isEqualTo(value(operator.of(a, b)) + 0.0);
      }
    }
  }

  private Term operand() {
    Type type = random.nextBoolean() ? Type.REAL : Type.INTEGER;
    Term literal = new Term.Literal(random.nextInt(-2, 3), type);
    Term name = new Term.Name("seven", type, false);
    return List.of(literal, name, name.plus(literal)).get(random.nextInt(3));
  }

  private static double value(Term term) {
    if (term instanceof Term.Operation operation) {
      double a = value(term.parts().get(0));
      double b = value(term.parts().get(term.parts().size() - 1));
      double exact =
          operation.operator() == Operator.NEGATE ? -a : operation.operator().apply(a, b);
      return term.parts().stream().anyMatch(part -> part.type() == Type.REAL) ? exact : (int) exact;
    }
    return term instanceof Term.Literal literal ? literal.value() : 7;
  }
}
