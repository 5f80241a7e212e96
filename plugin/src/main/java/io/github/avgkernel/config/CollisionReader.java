package io.github.avgkernel.config;

import io.github.avgkernel.distribution.Distribution.Family;
import io.github.avgkernel.distribution.Population;
import io.github.avgkernel.engine.AxisSettings;
import io.github.avgkernel.engine.CollisionRates;
import io.github.avgkernel.engine.CollisionRequest;
import io.github.avgkernel.expression.Formula;
import io.github.avgkernel.expression.InputException;
import io.github.avgkernel.expression.parse.Expression;
import io.github.avgkernel.expression.parse.Scope;
import io.github.avgkernel.expression.parse.TypedText;
import io.github.avgkernel.integral.Integral;
import io.github.avgkernel.kernel.Particles;
import io.github.avgkernel.numeric.Decimals;
import io.github.avgkernel.numeric.Fractions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.commons.math3.fraction.BigFraction;

/** Reads one collision element. */
final class CollisionReader implements Inputs.Names {
  private static final int MAX_WEIGHTS = 50;
  private static final List<Family> FAMILIES =
      List.of(
          Family.EXPONENTIAL,
          Family.GAMMA,
          Family.GENERALIZED_GAMMA,
          Family.LOGNORMAL,
          Family.MONODISPERSE);
  private static final List<String> OF_DISTRIBUTIONS =
      List.of(
          Population.MEAN,
          Population.MEDIAN,
          Population.SHAPE,
          Population.POWER,
          Population.SIGMA_G);

  private final Setting collision;
  private final List<String> variables = new ArrayList<>();
  private final Set<String> used = new HashSet<>();
  private final List<String> descriptions = new ArrayList<>();
  private Scope scope;

  CollisionReader(Setting collision) {
    this.collision = collision;
  }

  @Override
  public Range range(String name) {
    return Range.ANY;
  }

  @Override
  public List<String> reserved() {
    return variables;
  }

  @Override
  public boolean isOfDistribution(String axis) {
    return false;
  }

  /** Returns the request, unless the element has a mistake. */
  Optional<CollisionRequest> read(Context context) {
    int earlierMistakes = collision.mistakeCount();
    List<String> names = new ArrayList<>(List.of("name", "populations", "expression", "weights"));
    names.addAll(Inputs.SETTINGS);
    collision.allow(names);
    collision.require("expression", "pi/4 * (d + d1)^2");
    List<Setting> members = collision.list("populations", "population", Configuration.MAX_ENTRIES);
    if (members.size() != Integral.SIZES) {
      collision
          .get("populations")
          .reject(
              "it has "
                  + members.size()
                  + (members.size() == 1 ? " population" : " populations")
                  + ", but a collision takes exactly two. Give a <population> for each partner.");
    }
    for (Setting member : members) {
      readVariable(member);
    }
    Inputs inputs = new Inputs(collision, this, context);
    AxisSettings settings =
        inputs.settings(
            inputs.axes.isEmpty() ? CollisionRates.ACCURACY : Inputs.DEFAULT_TOLERANCE,
            context.warnings());
    if (variables.size() != Integral.SIZES
        || members.size() != Integral.SIZES
        || inputs.isIncomplete()) {
      return Optional.empty();
    }
    scope =
        new Scope(
            variables,
            inputs.freeNames(),
            inputs.parameters,
            inputs.data,
            new Particles(List.of()),
            inputs.preamble());
    int beforeExpressions = collision.mistakeCount();
    List<Population> populations =
        List.of(population(members.get(0), 0), population(members.get(1), 1));
    Optional<Expression> expression = parse(collision, "expression", "");
    Map<String, Expression> weights = expression.isPresent() ? weights() : Map.of();
    if (collision.mistakeCount() == beforeExpressions && expression.isPresent()) {
      inputs.rejectUnused(used, "no expression, weight or population uses", "");
    }
    return collision.mistakeCount() > earlierMistakes
        ? Optional.empty()
        : Optional.of(
            new CollisionRequest(
                populations,
                List.copyOf(descriptions),
                expression.orElseThrow(),
                weights,
                Collections.unmodifiableSortedMap(inputs.parameters),
                List.copyOf(inputs.data.values()),
                settings));
  }

  private void readVariable(Setting member) {
    List<String> names = new ArrayList<>(List.of("variable", "distribution", "min", "max"));
    names.addAll(OF_DISTRIBUTIONS);
    member.allow(names);
    member.require("variable", "d");
    Optional<String> variable = member.text("variable");
    if (variable.isPresent() && variables.contains(variable.get())) {
      member
          .get("variable")
          .reject("the other population has the same variable. Give each its own name.");
    } else if (variable.isPresent() && !Expression.isParameterName(variable.get())) {
      member
          .get("variable")
          .reject(
              "it cannot name a variable. Use letters, digits and _, and neither pi nor a"
                  + " function's name.");
    } else if (variable.isPresent()) {
      variables.add(variable.get());
    }
  }

  /** Parses a child, which may use the definitions of an earlier text. */
  private Optional<Expression> parse(Setting parent, String name, String earlier) {
    Optional<String> text = parent.has(name) ? parent.get(name).rawText() : Optional.empty();
    try {
      Optional<Expression> expression =
          text.isEmpty()
              ? Optional.empty()
              : Optional.of(
                  earlier.isEmpty()
                      ? Expression.parse(text.get(), scope)
                      : Expression.parseAfter(earlier, text.get(), scope));
      used.addAll(expression.isPresent() ? expression.get().usedNames() : Set.of());
      return expression;
    } catch (InputException e) {
      for (String problem : e.problems()) {
        parent.get(name).reject(problem);
      }
      return Optional.empty();
    }
  }

  private Map<String, Expression> weights() {
    Map<String, Expression> weights = new LinkedHashMap<>();
    Map<String, String> keys = new HashMap<>();
    for (Setting weight : collision.named("weights", "<mass>pi/6 * 1000 * d^3</mass>")) {
      String twin = keys.putIfAbsent(TypedText.key(weight.name()), weight.name());
      if (!Expression.isName(weight.name()) || TypedText.key(weight.name()).isEmpty()) {
        weight.reject(
            "'"
                + weight.name()
                + "' cannot name a weight. Use letters, digits and _, as in rainMass.");
      } else if (twin != null) {
        weight.reject(
            "the name is already used by the weight "
                + twin
                + ". Give one of them a name that differs in more than letter case and _.");
      } else if (keys.size() > MAX_WEIGHTS) {
        weight.reject(
            "it passes the limit of " + MAX_WEIGHTS + " weights. Move it to another collision.");
      } else {
        Optional<Expression> parsed =
            parse(
                collision.get("weights"),
                weight.name(),
                collision.get("expression").rawText().orElseThrow());
        if (parsed.isPresent()) {
          weights.put(weight.name(), parsed.get());
        }
      }
    }
    return Collections.unmodifiableMap(weights);
  }

  private Population population(Setting member, int index) {
    member.require("distribution", "lognormal");
    Optional<Family> family = member.family(FAMILIES);
    List<String> taken =
        family.isEmpty() ? List.of() : settingsOf(family.get(), member.has(Population.MEDIAN));
    Map<String, Formula> settings = new LinkedHashMap<>();
    StringJoiner words =
        new StringJoiner(", ", variables.get(index) + " (", ")")
            .add(family.orElse(Family.EXPONENTIAL).id());
    for (String name : family.isEmpty() ? List.<String>of() : OF_DISTRIBUTIONS) {
      if (member.has(name) && !taken.contains(name)) {
        member
            .get(name)
            .reject(
                family.get() == Family.LOGNORMAL && name.equals(Population.MEAN)
                    ? "there is also a median. Keep one of the two."
                    : "the "
                        + family.get().id()
                        + " distribution does not take it. Remove it, and give only: "
                        + String.join(", ", taken)
                        + ".");
      } else if (!member.has(name) && taken.contains(name)) {
        member
            .get(name)
            .reject(
                "it is missing, and the "
                    + family.get().id()
                    + " distribution needs it"
                    + (family.get() == Family.LOGNORMAL && name.equals(Population.MEAN)
                        ? " or a median"
                        : "")
                    + ". Give it a number, or an expression in the axes and parameters.");
      } else if (member.has(name)) {
        Optional<Expression> setting = parse(member, name, "");
        if (setting.isPresent()) {
          check(member.get(name), setting.get().formula());
          settings.put(name, setting.get().formula());
          words.add(name + " = " + setting.get().text());
        }
      }
    }
    double min =
        Fractions.toDouble(
            member.number("min", Range.closed("0", "1e300")).orElse(BigFraction.ZERO));
    Optional<BigFraction> greatest = member.number("max", Range.POSITIVE);
    double max =
        greatest.isPresent() ? Fractions.toDouble(greatest.get()) : Double.POSITIVE_INFINITY;
    if (min >= max) {
      member
          .get("max")
          .reject(
              "it is not above min = "
                  + Decimals.plain(min)
                  + ". Give the smaller value as min and the larger as max.");
    }
    if (min > 0 || greatest.isPresent()) {
      words.add(
          "from "
              + Decimals.plain(min)
              + (greatest.isPresent() ? " to " + Decimals.plain(max) : ""));
    }
    descriptions.add(words.toString());
    return new Population(
        variables.get(index),
        family.orElse(Family.EXPONENTIAL),
        Collections.unmodifiableMap(settings),
        min,
        max);
  }

  private static List<String> settingsOf(Family family, boolean hasMedian) {
    return switch (family) {
      case GAMMA -> List.of(Population.MEAN, Population.SHAPE);
      case GENERALIZED_GAMMA -> List.of(Population.MEAN, Population.SHAPE, Population.POWER);
      case LOGNORMAL ->
          List.of(hasMedian ? Population.MEDIAN : Population.MEAN, Population.SIGMA_G);
      default -> List.of(Population.MEAN);
    };
  }

  private void check(Setting setting, Formula formula) {
    Range range =
        setting.name().equals(Population.SIGMA_G) ? Range.closed("1", "1e6") : Range.POSITIVE;
    if (formula.uses(0) || formula.uses(1)) {
      setting.reject(
          "it uses the variable "
              + variables.get(formula.uses(0) ? 0 : 1)
              + ". Write it in the axes and parameters alone.");
    } else if (formula.constant().isPresent() && !range.contains(formula.constant().get())) {
      setting.reject("it is out of range. Use " + range + ".");
    }
  }
}
