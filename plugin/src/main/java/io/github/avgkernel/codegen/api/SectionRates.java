package io.github.avgkernel.codegen.api;

import io.github.avgkernel.codegen.ir.Method;
import io.github.avgkernel.codegen.ir.MethodBuilder;
import io.github.avgkernel.codegen.ir.Operator;
import io.github.avgkernel.codegen.ir.Term;
import io.github.avgkernel.codegen.ir.Type;
import io.github.avgkernel.codegen.ir.UnitBuilder;
import io.github.avgkernel.codegen.lookup.Guards;
import io.github.avgkernel.method.sectional.SectionGrid;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The methods that go through a grid's coefficients, which are stored in {@link Runs}. */
final class SectionRates {

  /**
   * The numbers of a run in its array: its larger section, the first and the last smaller one, its
   * start and its channel.
   */
  private static final int COLUMNS = 5;

  static final String WRONG_LENGTH = "an array has the wrong length";

  private final UnitBuilder unit;
  private final Runs runs;
  private final int count;
  private final int terms;
  private final Optional<Term.Name> constants;
  private final Term.Name rows;
  private final Term.Name firstRuns;

  /** Takes the class's own coefficients, unless the caller has to pass them. */
  SectionRates(UnitBuilder unit, SectionGrid grid, Runs runs, Optional<Term.Name> constants) {
    this.unit = unit;
    this.runs = runs;
    this.constants = constants;
    count = grid.count();
    terms = grid.terms();
    // A last row of zeros keeps the array from being empty.
    rows =
        unit.integers(
            "RUNS",
            IntStream.concat(
                    runs.runs.stream()
                        .flatMapToInt(
                            run ->
                                IntStream.of(
                                    run.larger() * terms,
                                    run.first(),
                                    run.last(),
                                    run.start(),
                                    run.channel())),
                    IntStream.of(0))
                .toArray(),
            "for each run of coefficients: where its larger section is in a state, its first and"
                + " last smaller section, where it starts, and the degree that it changes");
    int[] first = new int[2 * count + 3];
    runs.runs.forEach(run -> first[2 * run.target() + (run.isLoss() ? 2 : 1)]++);
    for (int i = 1; i < first.length; i++) {
      first[i] += first[i - 1];
    }
    firstRuns =
        unit.integers(
            "FIRST_RUNS",
            first,
            "for each section that gains, its first run that is summed, and its first whose smaller"
                + " sections change too");
  }

  /** Adds rates, and at degree 0 also step, transfer and meanKernel. */
  void add() {
    unit.add(rates());
    if (terms == 1) {
      unit.add(step());
      unit.add(transfer());
      unit.add(meanKernel());
    }
  }

  private Term.Name takesCoefficients(MethodBuilder method) {
    return constants.orElseGet(
        () ->
            method.takes(
                "c",
                Method.Access.READS,
                Math.max(1, runs.stored.size()),
                "what `coefficients` gave"));
  }

  private Term.Name takesState(MethodBuilder method) {
    return method.takes("q", Method.Access.READS, count * terms, "the state");
  }

  /** The variables of one run, within a loop over those of a section. */
  private final class Loop {
    private final MethodBuilder method;
    private final Term row;
    private final Term larger;

    /** Begins the loop over the runs of one kind into a section. */
    Loop(MethodBuilder method, Term target, boolean isLoss) {
      this.method = method;
      Term at =
          isLoss
              ? Term.integer(2).times(target).plus(Term.integer(1))
              : Term.integer(2).times(target);
      Term end = Term.integer(2).times(target).plus(Term.integer(isLoss ? 2 : 1));
      Term run = method.count("run", firstRuns.at(at), firstRuns.at(end).plus(-1));
      row = method.temporary("row", Term.integer(COLUMNS).times(run));
      larger = method.temporary("larger", column(0));
    }

    Term column(int index) {
      return rows.at(row.plus(index));
    }

    /**
     * Declares what gives the place of a smaller section's block, if that section is scaled by the
     * block's size and added.
     */
    Term offset() {
      return method.temporary("offset", column(3).minus(scaled(column(1), terms * terms)));
    }

    /** Begins the loop over the smaller sections. */
    Term smaller() {
      Term last = method.temporary("last", column(2));
      return method.count("smaller", column(1), last);
    }
  }

  private static Term scaled(Term index, int factor) {
    return factor == 1 ? index : Term.integer(factor).times(index);
  }

  private Method rates() {
    MethodBuilder method =
        MethodBuilder.exported(
                "rates",
                "Computes dq/dt. What one section loses is the number that another gains, so the"
                    + " rates of the volumes add up to zero but for rounding.")
            .rejects(WRONG_LENGTH);
    Term.Name c = takesCoefficients(method);
    Term.Name q = takesState(method);
    Term.Name out =
        method.takes(
            "out",
            Method.Access.FILLS,
            count * terms + 1,
            "receives dq/dt, and then the rate at which volume leaves the grid");
    clear(method, out, count * terms + 1);
    Term k = method.countUp("k", count + 1);
    Term gainer = terms == 1 ? k : method.let("gainer", scaled(k, terms));
    for (boolean isLoss : List.of(false, true)) {
      Loop loop = new Loop(method, k, isLoss);
      if (terms == 1 && !isLoss) {
        // The volume that stays in its section changes nothing.
        method.when(Operator.LESS.of(loop.larger, k));
      }
      Term channel = terms == 1 ? null : method.temporary("degree", loop.column(4));
      List<Term> ofLarger =
          IntStream.range(0, terms)
              .<Term>mapToObj(a -> method.temporary("ofLarger", q.at(loop.larger.plus(a))))
              .toList();
      Term sign =
          isLoss && terms > 1
              ? method.temporary(
                  "way", channel.is(Operator.GREATER, 0).choose(Term.real(1), Term.real(-1)))
              : null;
      Term sum = method.temporary("sum", Term.real(0));
      Term offset = loop.offset();
      Term smaller = loop.smaller();
      Term state = terms == 1 ? smaller : method.temporary("j", scaled(smaller, terms));
      Term block =
          terms == 1
              ? offset.plus(smaller)
              : method.temporary("n", offset.plus(scaled(smaller, terms * terms)));
      Term product =
          sum(
              b ->
                  sum(a -> c.at(block.plus(b * terms + a)).times(ofLarger.get(a)))
                      .times(q.at(state.plus(b))));
      Term part = isLoss ? method.temporary("part", product) : product;
      if (isLoss) {
        Term own = out.at(terms == 1 ? state : state.plus(channel));
        method.set(own, terms == 1 ? own.minus(part) : own.plus(sign.times(part)));
      }
      method.increase(sum, part);
      method.end();
      deliver(
          method,
          out,
          gainer,
          Optional.ofNullable(channel),
          isLoss ? Optional.empty() : Optional.of(loop.larger),
          sum);
      if (terms == 1 && !isLoss) {
        method.end();
      }
      method.end();
    }
    method.end();
    return method.build();
  }

  /**
   * Adds a run's sum to the section that gains, and takes its volume from the larger one if that is
   * the loser.
   */
  private static void deliver(
      MethodBuilder method,
      Term.Name out,
      Term gainer,
      Optional<Term> channel,
      Optional<Term> loser,
      Term sum) {
    loser.ifPresent(any -> method.increase(out.at(channel.map(gainer::plus).orElse(gainer)), sum));
    channel.ifPresent(degree -> method.when(degree.is(Operator.EQUAL, 0)));
    if (loser.isPresent()) {
      method.set(out.at(loser.get()), out.at(loser.get()).minus(sum));
    } else {
      method.increase(out.at(gainer), sum);
    }
    channel.ifPresent(degree -> method.end());
  }

  private Term sum(IntFunction<Term> term) {
    return IntStream.range(0, terms).mapToObj(term).reduce(Term::plus).orElseThrow();
  }

  private static void clear(MethodBuilder method, Term.Name out, int length) {
    method.set(out.at(method.countUp("i", length)), Term.real(0));
    method.end();
  }

  private Method step() {
    MethodBuilder method =
        MethodBuilder.exported(
                "step",
                "Takes one semi-implicit step, after Jacobson, Turco, Jensen and Toon (1994). It"
                    + " keeps the volume, and no section goes negative at any dt. Its error is of"
                    + " first order in dt.")
            .rejects("dt is negative, infinite or NaN, or " + WRONG_LENGTH);
    Term.Name c = takesCoefficients(method);
    Term.Name q = takesState(method);
    Term dt = method.takes("dt", "the length of the step");
    Term.Name out =
        method.takes(
            "out",
            Method.Access.FILLS,
            count + 1,
            "receives the new state, and then the volume that left the grid");
    method.require(Guards.NOT_NEGATIVE, "dt", dt);
    clear(method, out, count + 1);
    // The first pass leaves in each place the rate at which that section loses its volume.
    for (boolean isGain : List.of(false, true)) {
      Term k = method.countUp("k", count + 1);
      Term gain = isGain ? method.let("gain", Term.real(0)) : null;
      for (boolean isLoss : List.of(false, true)) {
        Loop loop = new Loop(method, k, isLoss);
        if (!isLoss) {
          method.when(Operator.LESS.of(loop.larger, k));
        }
        Term offset = loop.offset();
        Term smaller = loop.smaller();
        Term source = out.at(isLoss ? smaller : loop.larger);
        Term rate = c.at(offset.plus(smaller)).times(q.at(isLoss ? loop.larger : smaller));
        method.increase(isGain ? gain : source, isGain ? rate.times(source) : rate);
        method.end();
        if (!isLoss) {
          method.end();
        }
        method.end();
      }
      if (isGain) {
        Term before = k.is(Operator.LESS, count).choose(q.at(k), Term.real(0));
        method.set(
            out.at(k), before.plus(dt.times(gain)).over(Term.real(1).plus(dt.times(out.at(k)))));
      }
      method.end();
    }
    return method.build();
  }

  private Term takesSection(MethodBuilder method, String id, int length, String meaning) {
    Term section = method.takes(id, Type.INDEX, length, meaning);
    method.require(Guards.INDEX, id, section, Term.integer(length - 1));
    return section;
  }

  private MethodBuilder ofSections(String name, String summary) {
    return MethodBuilder.exported(name, summary)
        .rejects(
            "a section is out of range" + (constants.isPresent() ? "" : ", or " + WRONG_LENGTH));
  }

  private Method transfer() {
    MethodBuilder method =
        ofSections(
            "transfer",
            "Returns a transfer. Times the volumes in the sections i and j, it is the rate at which"
                + " volume of i goes to k on meeting j.");
    Term.Name c = takesCoefficients(method);
    Term i = takesSection(method, "i", count, "the section that loses");
    Term j = takesSection(method, "j", count, "the section that it meets");
    Term k =
        takesSection(
            method,
            "k",
            count + 1,
            "the section that gains, where the last stands for beyond the grid");
    for (boolean isLoss : List.of(false, true)) {
      Loop loop = new Loop(method, k, isLoss);
      Term smaller = isLoss ? i : j;
      method.returnIf(
          Operator.EQUAL
              .of(loop.larger, isLoss ? j : i)
              .and(Operator.AT_MOST.of(loop.column(1), smaller))
              .and(Operator.AT_MOST.of(smaller, loop.column(2))),
          c.at(loop.column(3).plus(smaller).minus(loop.column(1))));
      method.end();
    }
    return method.returns(Term.real(0), "the kernel's unit over a volume");
  }

  private Method meanKernel() {
    MethodBuilder method =
        ofSections(
            "meanKernel",
            "Returns the mean of the kernel over the particles of two sections, whose number"
                + " density goes as 1/v^2.");
    Term.Name c = takesCoefficients(method);
    Term i = takesSection(method, "i", count, "one section");
    Term j = takesSection(method, "j", count, "the other");
    Term larger = method.let("larger", Operator.LESS.of(i, j).choose(j, i));
    Term row = larger.times(larger.plus(-1)).over(Term.integer(2));
    return method.returns(
        c.at(Term.integer(runs.meanKernels).plus(row).plus(i).plus(j)), "the mean");
  }
}
