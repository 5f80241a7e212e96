package io.github.avgkernel.codegen.api;

import io.github.avgkernel.codegen.ir.Method;
import io.github.avgkernel.codegen.ir.MethodBuilder;
import io.github.avgkernel.codegen.ir.Operator;
import io.github.avgkernel.codegen.ir.Term;
import io.github.avgkernel.codegen.ir.Type;
import io.github.avgkernel.codegen.ir.UnitBuilder;
import io.github.avgkernel.codegen.lookup.Guards;
import io.github.avgkernel.codegen.lower.Helpers;
import io.github.avgkernel.method.sectional.SectionGrid;
import io.github.avgkernel.numeric.Limits;
import io.github.avgkernel.numeric.quadrature.Legendre;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The methods that go between a state and the distribution that it stands for. They take no
 * coefficient.
 */
final class SectionShapes {

  /** The projection's panels in ln v. Their 16 points follow a peak with a deviation of 0.02. */
  private static final double PANEL = 0.25;

  /**
   * A limited density stays this far above 0, relatively, so that rounding cannot take it below.
   */
  private static final double MARGIN = 1e-14;

  /**
   * A Bessel function's series takes about as many terms as its argument, which overflows past 700.
   */
  private static final int MAX_TERMS = 1000;

  private final UnitBuilder unit;
  private final SectionGrid grid;
  private final int terms;
  private final Term.Name edges;
  private final Term.Name widths;

  private SectionShapes(UnitBuilder unit, SectionGrid grid) {
    this.unit = unit;
    this.grid = grid;
    terms = grid.terms();
    edges =
        unit.array(
            "EDGES",
            IntStream.rangeClosed(0, grid.count()).mapToDouble(grid::edge).toArray(),
            false,
            "the sections' edges");
    widths =
        unit.array(
            "WIDTHS",
            IntStream.range(0, grid.count()).mapToDouble(grid::width).toArray(),
            false,
            "their widths in ln(v)");
  }

  /** Adds edge, project, density, moment and limit. */
  static void add(UnitBuilder unit, SectionGrid grid) {
    SectionShapes shapes = new SectionShapes(unit, grid);
    Stream.of(shapes.edge(), shapes.project(), shapes.density(), shapes.moment(), shapes.limit())
        .forEach(unit::add);
  }

  private Method edge() {
    MethodBuilder method =
        MethodBuilder.exported(
                "edge", "Returns the least volume of a section, or the greatest of the last.")
            .rejects("there is no such edge");
    Term k = method.takes("k", Type.INDEX, grid.count() + 1, "the edge");
    method.require(Guards.INDEX, "k", k, Term.integer(grid.count()));
    return method.returns(edges.at(k), "a volume");
  }

  private Term.Name takesState(MethodBuilder method, Method.Access access, String meaning) {
    return method.takes("q", access, grid.count() * terms, meaning);
  }

  /** Returns the places of a section's coefficients. */
  private List<Term> series(MethodBuilder method, Term.Name q, Term section) {
    Term start =
        terms == 1 ? section : method.temporary("start", Term.integer(terms).times(section));
    return IntStream.range(0, terms).mapToObj(c -> q.at(start.plus(c))).toList();
  }

  /** Returns a term times one of Legendre's polynomials. */
  private static Term timesLegendre(Term term, int degree, Term xi) {
    return degree == 0
        ? term
        : term.times(
            degree == 1
                ? xi
                : degree == 2
                    ? Term.real(1.5).times(xi).times(xi).plus(-0.5)
                    : Term.real(2.5).times(xi).times(xi).plus(-1.5).times(xi));
  }

  private static Term sum(List<Term> series, int from, Term xi) {
    return IntStream.range(from, series.size())
        .mapToObj(c -> timesLegendre(series.get(c), c, xi))
        .reduce(Term::plus)
        .orElseThrow();
  }

  private Method project() {
    int panels =
        (int)
            Math.ceil(
                IntStream.range(0, grid.count()).mapToDouble(grid::width).max().orElseThrow()
                    / PANEL);
    Term.Name rule =
        unit.array(
            "RULE",
            IntStream.range(0, 2 * Legendre.SIZE)
                .mapToDouble(
                    i ->
                        i < Legendre.SIZE
                            ? Legendre.RULE.node(i, 0, 1)
                            : Legendre.weight(i - Legendre.SIZE) / 2)
                .toArray(),
            false,
            "the nodes and then the weights of a Gauss-Legendre rule on [0, 1]");
    MethodBuilder method =
        MethodBuilder.exported(
                "project",
                "Computes the state of a distribution, from "
                    + panels * Legendre.SIZE
                    + " of its values in each section. That is too few for a jump inside a section,"
                    + " or for a peak whose deviation in ln(v) is below 0.02.")
            .rejects(SectionRates.WRONG_LENGTH);
    Term.Name n = method.takes("n", Type.FUNCTION, "the number of particles per unit of v");
    Term.Name q = takesState(method, Method.Access.FILLS, "receives the state");
    Term k = method.countUp("k", grid.count());
    List<Term> series = series(method, q, k);
    series.forEach(place -> method.set(place, Term.real(0)));
    Term panel = method.countUp("panel", panels);
    Term i = method.countUp("i", Legendre.SIZE);
    Term share = method.let("share", panel.plus(rule.at(i)).over(Term.real(panels)));
    Term v = method.let("v", edges.at(k).times(widths.at(k).times(share).apply("exp")));
    Term volume =
        method.let(
            "volume",
            new Term.Callback(n, List.of(v))
                .times(v)
                .times(v)
                .times(rule.at(i.plus(Legendre.SIZE)).times(widths.at(k)).over(Term.real(panels))));
    Term xi = terms == 1 ? null : method.let("xi", Term.real(2).times(share).plus(-1));
    for (int c = 0; c < terms; c++) {
      method.increase(
          series.get(c),
          timesLegendre(c == 0 ? volume : Term.real(2 * c + 1).times(volume), c, xi));
    }
    method.end();
    method.end();
    method.end();
    return method.build();
  }

  private Method density() {
    MethodBuilder method =
        MethodBuilder.exported(
                "density",
                "Returns the number density that a state stands for, which is 0 beyond the grid. An"
                    + " edge belongs to the section above it, but the last to the one below.")
            .rejects("v is NaN, or " + SectionRates.WRONG_LENGTH);
    Term.Name q = takesState(method, Method.Access.READS, "the state");
    Term v = method.takes("v", "a volume");
    method.require(Guards.A_NUMBER, "v", v);
    method.returnIf(
        v.is(Operator.LESS, grid.edge(0)).or(v.is(Operator.GREATER, grid.edge(grid.count()))),
        Term.real(0));
    Term k = method.let("k", new Helpers(unit).piece(edges, grid.count(), v));
    Term xi =
        terms == 1
            ? null
            : method.let(
                "xi",
                Operator.MIN.of(
                    Term.real(1),
                    Term.real(2)
                        .times(v.minus(edges.at(k)).over(edges.at(k)).apply("log1p"))
                        .over(widths.at(k))
                        .plus(-1)));
    return method.returns(
        sum(series(method, q, k), 0, xi).over(widths.at(k).times(v)).over(v),
        "the number of particles per unit of v");
  }

  private Method moment() {
    Method bessel = unit.add(bessel());
    MethodBuilder method =
        MethodBuilder.exported(
                "moment",
                "Returns the integral of v^k n(v) over the grid: the number of particles for k = 0,"
                    + " and their volume for k = 1.")
            .rejects("k is NaN, or " + SectionRates.WRONG_LENGTH);
    Term.Name q = takesState(method, Method.Access.READS, "the state");
    Term order = method.takes("k", "the order, a real number");
    method.require(Guards.A_NUMBER, "k", order);
    Term sum = method.let("sum", Term.real(0));
    Term i = method.countUp("i", grid.count());
    Term a = method.let("a", order.plus(-1).times(widths.at(i)).over(Term.real(2)));
    List<Term> series = series(method, q, i);
    Term mean =
        method.let(
            "mean",
            IntStream.range(0, terms)
                .mapToObj(c -> series.get(c).times(bessel.call(Term.integer(c), a)))
                .reduce(Term::plus)
                .orElseThrow());
    method.increase(
        sum, new Helpers(unit).timesPower(mean.times(a.apply("exp")), edges.at(i), order.plus(-1)));
    method.end();
    return method.returns(sum, "the moment");
  }

  private static Method bessel() {
    MethodBuilder method =
        MethodBuilder.helper(
            "bessel", "Sums a modified spherical Bessel function, in terms of one sign.");
    Term c = method.takes("c", Type.INTEGER, "its order");
    Term a = method.takes("a", "its argument");
    Term term = method.let("term", Term.real(1));
    Term n = method.count("n", Term.integer(1), c);
    method.set(term, term.times(a).over(Term.integer(2).times(n).plus(1)));
    method.end();
    Term sum = method.let("sum", term);
    Term m = method.count("m", Term.integer(1), Term.integer(MAX_TERMS));
    method.set(
        term,
        term.times(a)
            .times(a)
            .over(Term.integer(2).times(m).times(Term.integer(2).times(m.plus(c)).plus(1))));
    method.returnIf(
        Operator.AT_MOST.of(
            Operator.ABS.of(term), Term.real(Limits.ROUNDING / 8).times(Operator.ABS.of(sum))),
        sum);
    method.increase(sum, term);
    method.end();
    return method.returns(sum, "the mean of P_c(xi) exp(a xi) over [-1, 1]");
  }

  private Method limit() {
    MethodBuilder method =
        MethodBuilder.exported(
                "limit",
                terms == 1
                    ? "Leaves a state as it is, since a section of degree 0 has no higher"
                        + " coefficients to scale down."
                    : "Scales each section's higher coefficients down until its density is nowhere"
                        + " negative, after Zhang and Shu (2010). It changes no section's volume,"
                        + " so one whose volume is negative becomes flat.")
            .rejects(SectionRates.WRONG_LENGTH);
    Term.Name q = takesState(method, Method.Access.CHANGES, "the state, which is changed in place");
    if (terms > 1) {
      Term k = method.countUp("k", grid.count());
      List<Term> series = series(method, q, k);
      Term depth =
          method.let(
              "depth",
              terms == 2
                  ? Operator.ABS.of(series.get(1))
                  : unit.add(depth()).callIn("", series.subList(1, terms)));
      Term room = method.let("room", Operator.MAX.of(Term.real(0), series.get(0)));
      method.when(Operator.GREATER.of(depth, room));
      Term share = method.let("share", room.over(depth).times(Term.real(1 - MARGIN)));
      series.subList(1, terms).forEach(place -> method.set(place, share.times(place)));
      method.end();
      method.end();
    }
    return method.build();
  }

  /**
   * The least value of a cubic is at an end, or at the root of its derivative at which that rises.
   */
  private Method depth() {
    MethodBuilder method =
        MethodBuilder.helper("depth", "Finds how far a Legendre series falls below its mean.");
    List<Term> series = new ArrayList<>(List.of(Term.real(0)));
    IntStream.range(1, terms)
        .forEach(c -> series.add(method.takes("q" + c, "the coefficient of degree " + c)));
    Term odd = terms == 3 ? series.get(1) : series.get(1).plus(series.get(3));
    Term atEnds = method.let("atEnds", Operator.ABS.of(odd).minus(series.get(2)));
    Term top = series.get(1).negated();
    Term bottom = Term.real(3).times(series.get(2));
    if (terms == 4) {
      Term scale =
          method.let(
              "scale",
              series.subList(1, terms).stream()
                  .map(Operator.ABS::of)
                  .reduce(Term::plus)
                  .orElseThrow()
                  .plus(Double.MIN_NORMAL));
      Term a = method.let("a", Term.real(15).times(series.get(3).over(scale)));
      Term b = method.let("b", Term.real(3).times(series.get(2).over(scale)));
      Term c =
          method.let(
              "c", Term.real(2).times(series.get(1).over(scale)).minus(a.over(Term.real(5))));
      Term root =
          method.let(
              "root", Operator.MAX.of(Term.real(0), b.times(b).minus(a.times(c))).apply("sqrt"));
      top = method.let("top", b.is(Operator.GREATER, 0).choose(c.negated(), root.minus(b)));
      bottom = method.let("bottom", b.is(Operator.GREATER, 0).choose(b.plus(root), a));
    }
    method.returnIf(
        Operator.NOT.of(Operator.LESS.of(Operator.ABS.of(top), Operator.ABS.of(bottom))), atEnds);
    Term xi = method.let("xi", top.over(bottom));
    return method.returns(
        Operator.MAX.of(atEnds, sum(series, 1, xi).negated()), "the mean less the least value");
  }
}
