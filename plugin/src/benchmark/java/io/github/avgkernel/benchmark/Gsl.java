package io.github.avgkernel.benchmark;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.stream.Stream;

/** The GNU Scientific Library's Gauss-Laguerre rules. Debian's package is libgsl-dev. */
final class Gsl {
  private static final NativeLibrary LIBRARY = load();

  private Gsl() {}

  private static NativeLibrary load() {
    try {
      return NativeLibrary.getInstance("gsl");
    } catch (UnsatisfiedLinkError missing) {
      System.out.println("GSL is not installed, so it is left out.");
      return null;
    }
  }

  static boolean isInstalled() {
    return LIBRARY != null;
  }

  /** Returns the nodes, then the weights. */
  static double[][] rule(int order) {
    Pointer type = LIBRARY.getGlobalVariableAddress("gsl_integration_fixed_laguerre").getPointer(0);
    Object[] workspace = {
      LIBRARY
          .getFunction("gsl_integration_fixed_alloc")
          .invokePointer(new Object[] {type, (long) order, 0.0, 1.0, 0.0, 0.0})
    };
    double[][] rule =
        Stream.of("nodes", "weights")
            .map(
                part ->
                    LIBRARY
                        .getFunction("gsl_integration_fixed_" + part)
                        .invokePointer(workspace)
                        .getDoubleArray(0, order))
            .toArray(double[][]::new);
    LIBRARY.getFunction("gsl_integration_fixed_free").invokeVoid(workspace);
    return rule;
  }
}
