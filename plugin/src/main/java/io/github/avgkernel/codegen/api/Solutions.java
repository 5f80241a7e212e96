package io.github.avgkernel.codegen.api;

import io.github.avgkernel.codegen.ir.Method;
import io.github.avgkernel.codegen.ir.MethodBuilder;
import io.github.avgkernel.codegen.ir.Operator;
import io.github.avgkernel.codegen.ir.Term;
import io.github.avgkernel.codegen.ir.UnitBuilder;
import io.github.avgkernel.codegen.lookup.Guards;
import io.github.avgkernel.codegen.lower.Helpers;
import io.github.avgkernel.engine.HomogeneousAverage;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The methods that solve dN/dt = −K·p·u^q·N² for a homogeneous kernel, with no overflow on the way.
 */
final class Solutions {
  private final UnitBuilder unit;
  private final HomogeneousAverage average;

  private Solutions(UnitBuilder unit, HomogeneousAverage average) {
    this.unit = unit;
    this.average = average;
  }

  /** Adds them, given the class's members for p, q and p·u^q. */
  static void add(
      UnitBuilder unit, HomogeneousAverage average, Term p, Term q, Method averageKernel) {
    Solutions solutions = new Solutions(unit, average);
    Method root = rootOfRate(p, q);
    Method logGrowth = unit.add(solutions.logGrowth(averageKernel, root));
    unit.add(root);
    solutions.addSolution("numberDensity", logGrowth);
    solutions.addSolution("meanVolume", logGrowth);
  }

  private void addSolution(String name, Method logGrowth) {
    boolean ofNumber = name.equals("numberDensity");
    MethodBuilder method =
        MethodBuilder.exported(
                name,
                "Solves dN/dt = -K p u^q N^2 for the "
                    + (ofNumber ? "number density" : "mean volume")
                    + ", with N u constant.")
            .rejects(
                "u0 is zero, "
                    + (average.gels() ? "the kernel has gelled by that time, " : "")
                    + "or an argument is negative, infinite or NaN");
    Term[] history = takesHistory(method, true);
    Term growth = logGrowth.call(history);
    unit.add(
        method.returns(
            new Helpers(unit)
                .timesExp(history[ofNumber ? 0 : 1], ofNumber ? growth.negated() : growth),
            (ofNumber ? "N" : "u") + " at the time t"));
  }

  private static Term[] takesHistory(MethodBuilder method, boolean withTime) {
    Term[] start = {
      method.takes("n0", "the number density at time 0"),
      method.takes("u0", "the mean volume at time 0"),
      method.takes("coefficient", "K, with no factor of 2 or 1/2")
    };
    return withTime
        ? new Term[] {start[0], start[1], start[2], method.takes("t", "the time")}
        : start;
  }

  private static Term fourthRoot(Term x) {
    return x.apply("sqrt").apply("sqrt");
  }

  private static Method rootOfRate(Term p, Term q) {
    MethodBuilder method = MethodBuilder.helper("rootOfRate", "Keeps a product in range.");
    Term[] start = takesHistory(method, false);
    Term rest =
        method.let("rest", fourthRoot(start[2]).times(fourthRoot(start[0])).times(fourthRoot(p)));
    return method.returns(
        rest.is(Operator.GREATER, 0)
            .choose(rest.times(Operator.POW.of(start[1], q.over(Term.real(4)))), Term.real(0)),
        "the fourth root of K p u0^q n0");
  }

  private Method logGrowth(Method averageKernel, Method rootOfRate) {
    MethodBuilder method = MethodBuilder.helper("logGrowth", "Checks the arguments, and solves.");
    Term[] history = takesHistory(method, true);
    for (Term argument : history) {
      String name = ((Term.Name) argument).id();
      method.require(name.equals("u0") ? Guards.POSITIVE : Guards.NOT_NEGATIVE, name, argument);
    }
    Term t = history[3];
    Term kernel = method.let("average", averageKernel.call(history[1]));
    Term rate = method.let("rate", history[2].times(kernel).times(history[0]));
    Term progress = method.let("progress", rate.times(t));
    Term least =
        method.let(
            "least", Operator.MIN.of(Operator.MIN.of(kernel, history[2].times(kernel)), rate));
    method.when(
        Operator.NOT.of(
            least
                .is(Operator.AT_LEAST, Double.MIN_NORMAL)
                .and(rate.is(Operator.AT_MOST, Double.MAX_VALUE))));
    Term root = method.let("root", rootOfRate.call(history[0], history[1], history[2]));
    if (average.gels()) {
      method.set(
          rate, Operator.MIN.of(Operator.POW.of(root, Term.real(4)), Term.real(Double.MAX_VALUE)));
    }
    method.set(
        progress,
        t.is(Operator.GREATER, 0)
            .choose(Operator.POW.of(root.times(fourthRoot(t)), Term.real(4)), Term.real(0)));
    method.end();
    if (average.degree().compareToOne() == 0) {
      return method.returns(progress, "ln(u/u0)");
    }
    Term oneMinusQ =
        method.let(
            "oneMinusQ", Term.real(-average.degree().plus(BigFraction.MINUS_ONE).toDouble()));
    if (average.gels()) {
      // Long before the blow-up, its time may be infinite.
      method.when(oneMinusQ.times(progress).is(Operator.LESS, -0.5));
      method.require(Guards.BEFORE_BLOW_UP, "t", t, Term.real(-1).over(oneMinusQ).over(rate));
      method.end();
      // Within a rounding of the blow-up, the argument can pass -1.
      return method.returns(
          Operator.MAX.of(Term.real(-1), oneMinusQ.times(progress)).apply("log1p").over(oneMinusQ),
          "ln(u/u0)");
    }
    method.returnIf(
        progress.is(Operator.GREATER, 1e300),
        Term.real(4)
            .times(rootOfRate.call(history[0], history[1], history[2]).apply("log"))
            .plus(t.apply("log"))
            .plus(oneMinusQ.apply("log"))
            .over(oneMinusQ));
    return method.returns(oneMinusQ.times(progress).apply("log1p").over(oneMinusQ), "ln(u/u0)");
  }
}
