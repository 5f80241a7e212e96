package io.github.avgkernel.codegen.lower;

import io.github.avgkernel.codegen.ir.Identifiers;
import io.github.avgkernel.codegen.ir.Method;
import io.github.avgkernel.codegen.ir.MethodBuilder;
import io.github.avgkernel.codegen.ir.Operator;
import io.github.avgkernel.codegen.ir.Term;
import io.github.avgkernel.codegen.ir.Type;
import io.github.avgkernel.codegen.ir.UnitBuilder;
import io.github.avgkernel.formula.Grid;
import io.github.avgkernel.method.table.ExpSeries;
import io.github.avgkernel.method.table.LogSeries;
import io.github.avgkernel.numeric.ErrorFunction;
import io.github.avgkernel.numeric.LogGamma;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The private methods of a class that do what not every language has a function for. */
public final class Helpers {
  /** A power whose logarithm is smaller than this is a normal double. */
  private static final double LOG_RANGE = 708;

  private final UnitBuilder unit;
  private final Map<String, Function<List<Term>, Term>> data;

  public Helpers(UnitBuilder unit) {
    this.unit = unit;
    data = unit.calls;
  }

  /** Returns a call for the nearest number in a range. */
  public Term clamp(Term x, Term min, Term max) {
    MethodBuilder method = MethodBuilder.helper("clamp", "Moves an argument into its range.");
    Term value = method.takes("value", "a number");
    Term low = method.takes("low", "the lower bound");
    Term high = method.takes("high", "the upper bound");
    method.returnIf(Operator.LESS.of(value, low), low);
    return unit.share(
            method.returns(
                Operator.GREATER.of(value, high).choose(high, value),
                "the nearest number in range"))
        .call(x, min, max);
  }

  /**
   * Returns a call that keeps an index from 0 to a last one. A compiler that assumes no NaN drops
   * the checks of an argument, but cannot drop this.
   */
  public Term within(Term index, int last) {
    MethodBuilder method =
        MethodBuilder.helper("within", "Keeps an index in its array, even that of a NaN.");
    Term i = method.takes("i", Type.INTEGER, "any integer");
    Term end = method.takes("last", Type.INTEGER, "the greatest index");
    method.returnIf(i.is(Operator.LESS, 0), Term.integer(0));
    return unit.share(
            method.returns(Operator.GREATER.of(i, end).choose(end, i), "the nearest index"))
        .call(index, Term.integer(last));
  }

  /** Returns a call for factor·u^exponent. */
  public Term timesPower(Term factor, Term u, Term exponent) {
    MethodBuilder method =
        MethodBuilder.helper("timesPower", "Multiplies by a power that a double may not hold.");
    Term first = method.takes("factor", "any number");
    Term base = method.takes("u", "the base");
    Term power = method.takes("exponent", "the exponent");
    // The usual case needs no logarithm to show that its power fits.
    method.returnIf(
        base.is(Operator.GREATER, 1e-60)
            .and(base.is(Operator.LESS, 1e60))
            .and(Operator.ABS.of(power).is(Operator.AT_MOST, 5)),
        first.times(Operator.POW.of(base, power)));
    method.returnIf(
        base.is(Operator.AT_MOST, 0).and(power.is(Operator.LESS, 0)),
        first
            .is(Operator.EQUAL, 0)
            .choose(first, first.times(Term.real(Double.POSITIVE_INFINITY))));
    return scaled(
            method,
            first,
            power,
            base.is(Operator.GREATER, 0).choose(power.times(base.apply("log")), Term.real(0)),
            any -> Operator.POW.of(base, any))
        .call(factor, u, exponent);
  }

  /** Returns a call for factor·e^exponent. */
  public Term timesExp(Term factor, Term exponent) {
    MethodBuilder method =
        MethodBuilder.helper(
            "timesExp", "Multiplies by an exponential that a double may not hold.");
    Term first = method.takes("factor", "any number");
    Term power = method.takes("exponent", "the exponent");
    return scaled(method, first, power, power, any -> any.apply("exp")).call(factor, exponent);
  }

  private Method scaled(
      MethodBuilder method, Term factor, Term exponent, Term logarithm, UnaryOperator<Term> raise) {
    method.returnIf(
        Operator.ABS.of(logarithm).is(Operator.LESS, LOG_RANGE),
        factor.times(raise.apply(exponent)));
    Term root = method.let("root", raise.apply(exponent.over(Term.real(4))));
    return unit.share(
        method.returns(factor.times(root).times(root).times(root).times(root), "the product"));
  }

  /**
   * Returns a call of the search among the first few of some ascending values. The search is much
   * of a lookup's time, so it is written out, and a step's three comparisons can overlap.
   */
  public Term piece(Term edges, int length, Term x) {
    return piece(edges, Optional.empty(), length, x);
  }

  /** Does so among the values from an index on, and counts from there. */
  public Term piece(Term edges, Optional<Term> from, int length, Term x) {
    if (length < 2) {
      return Term.integer(0);
    }
    MethodBuilder method =
        MethodBuilder.helper(
            (from.isEmpty() ? "pieceAmong" : "pieceInRowOf") + length, "Searches by quarters.");
    Term.Name sorted = method.takes("edges", Type.REALS, "ascending");
    Term value = method.takes("x", "a value");
    Term start = from.isEmpty() ? null : method.takes("row", Type.INTEGER, "where the edges start");
    Term low = start;
    for (int count = length; count > 1; ) {
      int ways = Math.min(4, count);
      int stride = count / ways;
      Term passed = null;
      for (int k = 1; k < ways; k++) {
        Term edge = sorted.at(low == null ? Term.integer(k * stride) : low.plus(k * stride));
        Term step = Operator.AT_MOST.of(edge, value).choose(Term.integer(1), Term.integer(0));
        passed = passed == null ? step : passed.plus(step);
      }
      Term distance = stride == 1 ? passed : Term.integer(stride).times(passed);
      if (low == null || low.equals(start)) {
        low = method.let("low", low == null ? distance : start.plus(distance));
      } else {
        method.increase(low, distance);
      }
      count -= (ways - 1) * stride;
    }
    return unit.share(
            method.returns(
                start == null ? low : low.minus(start),
                "the index of the last edge that is not above x, or 0"))
        .callIn("", start == null ? List.of(edges, x) : List.of(edges, x, from.get()));
  }

  /** Returns a call that does the arithmetic of a series for ln(x/centre). */
  public Term logRatio(LogSeries series, Term argument, Term near) {
    MethodBuilder method =
        MethodBuilder.helper(
            "logBy" + series.terms() + "Terms",
            "Sums as much of the series of 2 atanh(s) as the tables need.");
    Term x = method.takes("x", "within a piece");
    Term centre = method.takes("centre", "that piece's centre");
    Term s = method.let("s", x.minus(centre).over(x.plus(centre)));
    return unit.share(
            method.returns(
                s.times(horner(series.terms() - 1, LogSeries::coefficient, s.times(s))),
                "about ln(x / centre)"))
        .call(argument, near);
  }

  /** Returns a call that does the arithmetic of a series for e^x. */
  public Term exp(ExpSeries series, Term argument) {
    MethodBuilder method =
        MethodBuilder.helper(
            "expBy" + series.degree() + "And" + series.squarings(),
            "Sums as much of Taylor's series as a table needs, at a fraction of x, and squares that"
                + " back.");
    Term power =
        method.let(
            "power",
            horner(series.degree(), series::coefficient, method.takes("x", "a cell's polynomial")));
    for (int k = 0; k < series.squarings(); k++) {
      method.set(power, power.times(power));
    }
    return unit.share(method.returns(power, "about exp(x)")).call(argument);
  }

  private static Term horner(int degree, IntToDoubleFunction coefficient, Term x) {
    Term sum = Term.real(coefficient.applyAsDouble(degree));
    for (int k = degree - 1; k >= 0; k--) {
      sum = Term.real(coefficient.applyAsDouble(k)).plus(x.times(sum));
    }
    return sum;
  }

  /** Returns a call of data, which does the arithmetic of {@link Grid#at}. */
  Term data(Grid grid, List<Term> arguments) {
    if (!data.containsKey(grid.name())) {
      UnitBuilder part =
          unit.startPart(
              "Data" + Identifiers.capitalized(grid.name()),
              "The data " + grid.name() + ": linear between its points, and level beyond them.");
      Method at = part.add(interpolation(part, grid));
      String holder = unit.add(part);
      data.put(grid.name(), given -> at.callIn(holder, given));
    }
    return data.get(grid.name()).apply(arguments.subList(0, grid.arity()));
  }

  private Method interpolation(UnitBuilder part, Grid grid) {
    MethodBuilder method = MethodBuilder.helper("at", "Interpolates.");
    Term[] index = new Term[2];
    Term[] share = new Term[2];
    for (int k = 0; k < grid.arity(); k++) {
      int argument = k;
      String name = k == 0 ? "x" : "y";
      Term x = method.takes(name, k == 0 ? "the first argument" : "the second");
      Term.Name knots =
          part.array(
              name.toUpperCase(Locale.ROOT) + "_POINTS",
              IntStream.range(0, grid.size(k)).mapToDouble(i -> grid.knot(argument, i)).toArray(),
              false,
              "the coordinates in " + name);
      index[k] = method.let(k == 0 ? "i" : "j", piece(knots, grid.size(k) - 1, x));
      Term along =
          x.minus(knots.at(index[k])).over(knots.at(index[k].plus(1)).minus(knots.at(index[k])));
      share[k] =
          method.let(
              k == 0 ? "s" : "t",
              Operator.MAX.of(Term.real(0), Operator.MIN.of(Term.real(1), along)));
    }
    int row = grid.size(1);
    Term.Name values =
        part.array(
            "VALUES",
            IntStream.range(0, grid.size(0) * row)
                .mapToDouble(i -> grid.value(i / row, i % row))
                .toArray(),
            false,
            row == 1 ? "the values" : "the values, with y running fastest");
    if (row == 1) {
      return method.returns(
          blend(values.at(index[0]), values.at(index[0].plus(1)), share[0]), "the value");
    }
    Term first = method.let("first", Term.integer(row).times(index[0]).plus(index[1]));
    Term lower = method.let("lower", blend(values.at(first), values.at(first.plus(1)), share[1]));
    Term upper =
        method.let(
            "upper", blend(values.at(first.plus(row)), values.at(first.plus(row + 1)), share[1]));
    return method.returns(blend(lower, upper, share[0]), "the value");
  }

  private static Term blend(Term from, Term to, Term share) {
    return Term.real(1).minus(share).times(from).plus(share.times(to));
  }

  /** Returns a call that does the arithmetic of {@link LogGamma#of(double)}. */
  Term logGamma(Term argument) {
    MethodBuilder method =
        MethodBuilder.helper("stirling", "Sums Stirling's series, above a shift.");
    Term x = method.takes("x", "a positive number");
    method.returnIf(x.is(Operator.AT_MOST, 0), x.apply("log").negated());
    Term z = method.let("z", x);
    Term product = method.let("shifted", Term.real(1));
    method.when(x.is(Operator.LESS, LogGamma.SHIFT));
    Term k = method.countDown("k", Term.integer(LogGamma.SHIFT - 1), Term.integer(0));
    method.set(product, product.times(k.plus(x)));
    method.end();
    method.increase(z, Term.real(LogGamma.SHIFT));
    method.end();
    Term sum = method.let("series", Term.real(LogGamma.TERMS.get(0)));
    for (double term : LogGamma.TERMS.subList(1, LogGamma.TERMS.size())) {
      method.set(sum, sum.over(z.times(z)).plus(term));
    }
    Term value =
        z.plus(-0.5)
            .times(z.apply("log"))
            .minus(z)
            .plus(LogGamma.LOG_ROOT_TWO_PI)
            .plus(sum.over(z))
            .minus(product.apply("log"));
    return unit.share(method.returns(value, "the logarithm of the gamma function")).call(argument);
  }

  /** Returns a call of erf or erfc, which do the arithmetic of {@link ErrorFunction}. */
  Term errorFunction(boolean complement, Term argument) {
    if (!data.containsKey("")) {
      UnitBuilder part =
          unit.startPart("ErrorFunction", "The error function and its complement, to a few ulps.");
      Method series = series();
      Method tail =
          tail(
              part.array(
                  "WEIGHTS",
                  ErrorFunction.weights(),
                  false,
                  "the terms exp(-k^2 / 4), with the first halved"));
      part.add(whole("erf", series, tail));
      part.add(whole("erfc", series, tail));
      part.add(series);
      part.add(tail);
      String holder = unit.add(part);
      data.put("", given -> new Term.Call(holder, "erf", Type.REAL, given));
      data.put("1 -", given -> new Term.Call(holder, "erfc", Type.REAL, given));
    }
    return data.get(complement ? "1 -" : "").apply(List.of(argument));
  }

  private static Method whole(String name, Method series, Method tail) {
    MethodBuilder method = MethodBuilder.helper(name, "Chooses the way.");
    Term x = method.takes("x", "any number");
    boolean isErf = name.equals("erf");
    Term one = Term.real(1);
    method.returnIf(
        x.is(Operator.AT_LEAST, ErrorFunction.SWITCH),
        isErf ? one.minus(tail.call(x)) : tail.call(x));
    method.returnIf(
        x.is(Operator.AT_MOST, -ErrorFunction.SWITCH),
        isErf ? tail.call(x.negated()).minus(one) : Term.real(2).minus(tail.call(x.negated())));
    return method.returns(isErf ? series.call(x) : one.minus(series.call(x)), name + "(x)");
  }

  private static Method series() {
    MethodBuilder method = MethodBuilder.helper("series", "Sums a series of positive terms.");
    Term x = method.takes("x", "near 0");
    Term sum = method.let("sum", Term.real(1));
    Term k = method.countDown("k", Term.integer(ErrorFunction.TERMS), Term.integer(1));
    method.set(sum, Term.real(1).plus(sum.times(x).times(x).over(k.plus(Term.real(0.5)))));
    method.end();
    return method.returns(
        Term.real(2 / Math.sqrt(Math.PI))
            .times(x)
            .times(x.negated().times(x).apply("exp"))
            .times(sum),
        "erf(x)");
  }

  private static Method tail(Term.Name weights) {
    MethodBuilder method =
        MethodBuilder.helper("tail", "Applies Matta and Reichel's trapezoid sum.");
    Term x = method.takes("x", "from " + ErrorFunction.SWITCH + " up");
    method.returnIf(x.is(Operator.GREATER, ErrorFunction.UNDERFLOW), Term.real(0));
    Term sum = method.let("sum", Term.real(0));
    Term k = method.countDown("k", Term.integer(ErrorFunction.TERMS), Term.integer(0));
    method.increase(sum, weights.at(k).over(Term.real(0.25).times(k).times(k).plus(x.times(x))));
    method.end();
    Term lead =
        method.let("lead", Operator.FLOOR.of(x.times(Term.real(4096))).over(Term.real(4096)));
    Term value =
        method.let(
            "value",
            x.over(Term.real(Math.PI))
                .times(sum)
                .times(lead.minus(x).times(lead.plus(x)).apply("exp"))
                .times(lead.negated().times(lead).apply("exp")));
    method.returnIf(
        x.is(Operator.LESS, 2 * Math.PI),
        value.minus(Term.real(2).over(Term.real(4 * Math.PI).times(x).apply("expm1"))));
    return method.returns(value, "erfc(x)");
  }
}
