package io.github.avgkernel.codegen;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.github.avgkernel.numeric.Fractions;
import io.github.avgkernel.quadrature.LaguerreRule;
import javax.lang.model.element.Modifier;

/** The class of a Gauss-Laguerre rule. */
final class RuleClass {
  private RuleClass() {}

  static TypeSpec of(String name, LaguerreRule rule) {
    String weight =
        Fractions.sign(rule.alpha()) == 0
            ? "exp(-x)"
            : "x^(" + Fractions.text(rule.alpha()) + ") exp(-x)";
    TypeSpec.Builder type =
        Members.type(
                name,
                "The Gauss-Laguerre rule of order "
                    + rule.order()
                    + " for the weight "
                    + weight
                    + " on [0, infinity).",
                "The sum of weight(i) f(node(i)) is the integral of "
                    + weight
                    + " f(x) for every polynomial f up to degree "
                    + (2 * rule.order() - 1)
                    + ". Each node, weight and scaled weight is the double nearest its true value."
                    + " All are dimensionless.")
            .addModifiers(Modifier.PUBLIC)
            .addField(
                Members.constant(
                    TypeName.INT, "ORDER", Integer.toString(rule.order()), "The number of points."))
            .addField(
                Members.constant(
                    "ALPHA",
                    Fractions.toDouble(rule.alpha()),
                    "The double nearest the power of x in the weight, which is exactly "
                        + Fractions.text(rule.alpha())
                        + "."));
    double[] weights = rule.weights();
    int used = weights.length;
    while (weights[used - 1] == 0) {
      used--;
    }
    type.addField(
        FieldSpec.builder(TypeName.INT, "USED", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .addJavadoc(Members.doc("From this index on, every weight is zero."))
            .initializer("$L", used)
            .build());
    DoubleArrays arrays = new DoubleArrays(type);
    addColumn(
        type,
        "node",
        "NODES",
        "node",
        "The nodes are the zeros of the Laguerre polynomial, ascending.");
    addColumn(
        type,
        "weight",
        "WEIGHTS",
        "weight",
        "It is zero where the true weight is below half of the least double.");
    addColumn(
        type,
        "scaledWeight",
        "SCALED_WEIGHTS",
        "scaled weight",
        "That is w exp(x) x^(-ALPHA), which neither underflows nor overflows.");
    type.addMethod(integrate(weight)).addMethod(integrate2D(weight));
    arrays.add("NODES", rule.nodes(), "The nodes.");
    arrays.add("WEIGHTS", weights, "The weights.");
    arrays.add("SCALED_WEIGHTS", rule.scaledWeights(), "The scaled weights.");
    return type.build();
  }

  private static void addColumn(
      TypeSpec.Builder type, String method, String array, String noun, String details) {
    type.addMethod(
        new DocumentedMethod(method, "the " + noun + " of a point", details)
            .takes(TypeName.INT, "i", "the point, from 0 to ORDER - 1")
            .returning(array + "[i]"));
    type.addMethod(
        new DocumentedMethod(method + "s", "a copy of all " + noun + "s", "")
            .returns(DoubleArrays.TYPE)
            .returning(array + ".clone()"));
  }

  private static MethodSpec integrate(String weight) {
    return new DocumentedMethod(
            "integrate",
            "the rule's value for the integral of " + weight + " f(x)",
            "Points of weight zero are left out.")
        .takes(
            ClassName.get("java.util.function", "DoubleUnaryOperator"),
            "f",
            "the integrand, without the weight")
        .code(
            CodeBlock.of(
                """
                double sum = 0;
                for (int i = USED - 1; i >= 0; i--) {
                  if (WEIGHTS[i] != 0) {
                    sum += WEIGHTS[i] * f.applyAsDouble(NODES[i]);
                  }
                }
                """))
        .returning("sum");
  }

  private static MethodSpec integrate2D(String weight) {
    return new DocumentedMethod(
            "integrate2D",
            "the tensor rule's value for the double integral of f(x, y)",
            "The weight "
                + weight
                + " applies to both x and y. Points of weight zero are left out.")
        .takes(
            ClassName.get("java.util.function", "DoubleBinaryOperator"),
            "f",
            "the integrand, without the weights")
        .code(
            CodeBlock.of(
                """
                double sum = 0;
                for (int i = USED - 1; i >= 0; i--) {
                  double row = 0;
                  for (int j = USED - 1; j >= 0; j--) {
                    if (WEIGHTS[i] * WEIGHTS[j] != 0) {
                      row += WEIGHTS[j] * f.applyAsDouble(NODES[i], NODES[j]);
                    }
                  }
                  sum += WEIGHTS[i] * row;
                }
                """))
        .returning("sum");
  }
}
