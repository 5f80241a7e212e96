package it;

import it.avgkernel.Aggregation;
import it.avgkernel.Freezing;
import it.avgkernel.IceMass;
import it.avgkernel.RainGraupel;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Prints the manual's calls, and some more. */
public final class Main {
  private Main() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    // MANUAL
    DoubleStream.of(collected, RainGraupel.rainMassRate(2000, 1000)).forEach(System.out::println);
    Arrays.stream(withSnow, 1, 13).forEach(System.out::println);
    DoubleStream.of(frozen, Freezing.cubeRate(6e5, 30, 2e-5)).forEach(System.out::println);
    DoubleStream.of(aggregation, meanMass, speed * meanMass).forEach(System.out::println);
    ice(2e-6, 0, 0, 50);
    ice(0.025, 20, 1, 900);
    ice(3e-4, 0.5, 2f / 3, 50);
    ice(1e-4, 9, 1, 250);
    ice(0.01, 0, 0, 650);
  }

  private static void ice(double m, double mu, double fraction, double density) {
    System.out.println(Aggregation.rate(m, mu, fraction, density));
    System.out.println(IceMass.rate(m, mu, fraction, density));
    System.out.println(IceMass.fluxRate(m, mu, fraction, density));
  }
}
