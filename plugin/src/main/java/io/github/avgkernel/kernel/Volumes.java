package io.github.avgkernel.kernel;

import io.github.avgkernel.expression.Expression;
import io.github.avgkernel.expression.Node;
import io.github.avgkernel.expression.Scope;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;

/** The two volumes of a kernel, which are its formula's first inputs. */
public final class Volumes {
  public static final int COUNT = 2;

  private Volumes() {}

  /** Parses a kernel in whichever pair of names it uses. The free parameters are further inputs. */
  public static Expression parse(String text, Map<String, BigFraction> fixed, List<String> free) {
    Set<String> defined = new HashSet<>(Expression.definedNames(text));
    defined.addAll(fixed.keySet());
    defined.addAll(free);
    Set<String> loose = new HashSet<>(Expression.looseNames(text));
    loose.removeAll(defined);
    return Expression.parse(text, new Scope(names(loose, defined), free, fixed));
  }

  private static List<String> names(Set<String> loose, Set<String> defined) {
    if (loose.contains("v2") && !loose.contains("v")) {
      return List.of("v1", "v2");
    }
    boolean cartesian =
        (loose.contains("x") || loose.contains("y"))
            && !defined.contains("x")
            && !defined.contains("y");
    return cartesian && !loose.contains("v") && !loose.contains("v1")
        ? List.of("x", "y")
        : List.of("v", "v1");
  }

  /** Tells whether a kernel's parameter may have this name. */
  public static boolean isParameterName(String name) {
    return Expression.isParameterName(name) && !List.of("v", "v1", "v2").contains(name);
  }

  /** Tells whether a step depends on either volume. */
  static boolean affect(Node node) {
    return (node.inputs() & 3) != 0;
  }
}
