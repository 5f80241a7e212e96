package io.github.avgkernel.config;

import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.builtIn;
import static io.github.avgkernel.Fixtures.configuration;
import static io.github.avgkernel.Fixtures.distribution;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.moments;
import static io.github.avgkernel.Fixtures.request;
import static io.github.avgkernel.Fixtures.tag;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.avgkernel.engine.RuleRequest;
import io.github.avgkernel.formula.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ConfigurationTest {
  private static List<String> problems(String xml) {
    return catchThrowableOfType(InputException.class, () -> configuration(xml)).problems();
  }

  @Test
  void defaultsToThePapersKernelsAndOneRule() {
    assertThat(configuration("").entries())
        .extracting(Entry::className)
        .containsExactly(
            "GaussLaguerre32",
            "FreeMoleculeKernel",
            "ContinuumKernel",
            "ShearKernel",
            "SedimentationKernel");
  }

  @ParameterizedTest
  @CsvSource({
    "org.example, org.example",
    "io.my-lab.3d, io.my_lab._3d",
    "int.new, int_.new_",
    "java.x, java_.x"
  })
  void makesAPackageOfTheGroupId(String groupId, String prefix) {
    assertThat(
            Configuration.read(Element.group("configuration", List.of()), groupId, Path.of(""))
                .packageName())
        .isEqualTo(prefix + ".avgkernel");
  }

  @Test
  void readsLooseInputAsItsCleanTwin() {
    assertThat(
            request(builtIn("Free-MOLECULE Df=1,8") + distribution("LogNormal sigmaG=15d-1"))
                .describe())
        .isEqualTo("free-molecule, Df = 1.8, lognormal distribution with sigmaG = 1.5");
    assertThat(
            configuration("<rules><rule><order>010</order><alpha> 1/3 </alpha></rule></rules>")
                .entries())
        .containsExactly(
            new Entry(
                "GaussLaguerre10",
                new RuleRequest(10, BigFraction.ONE_THIRD, false),
                false,
                "",
                Optional.empty()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <order>0</order> | order = '0' | from 1 to 100000
          <order>2.5</order> | order = '2.5' | whole number
          <order>1,000</order> | order = '1,000' | Write 1000
          <order/> | order | Give it a value
          <order>${n}</order> | order = '${n}' | Define it
          <order>2</order><order>3</order> | order = '3' | Keep one
          <order>2</order><alpha>-1</alpha> | alpha = '-1' | above -1 and at most 170
          <order>2</order><alpha>1/0</alpha> | alpha = '1/0' | other than 0
          <order>2</order><alhpa>1</alhpa> | alhpa = '1' | Did you mean 'alpha'?
          <order>2</order><name>../Up</name> | name = '../Up' | for example Soot
          <order>2</order><name>Math</name> | name = 'Math' | MyMath
          <alpha>1</alpha> | order | <order>64</order>
          """)
  void namesARulesSettingValueAndRemedy(String rule, String setting, String remedy) {
    assertThat(problems(tag("rules", tag("rule", rule))))
        .singleElement()
        .asString()
        .startsWith("rules/rule[1]/" + setting + ": ")
        .contains(remedy);
  }

  static Stream<Arguments> badKernels() {
    String named = tag("name", "K");
    return Stream.of(
        Arguments.of(builtIn("continum"), "builtIn = 'continum'", "Did you mean 'continuum'?"),
        Arguments.of(builtIn("FM Df=0"), "parameters/Df = '0'", "above 0"),
        Arguments.of(builtIn("shear Df=2"), "parameters/Df = '2'", "Remove it"),
        Arguments.of(builtIn("long"), "builtIn = 'long'", "Add axes"),
        Arguments.of(builtIn("FM") + distribution("gamma"), "shape", "Give it a value"),
        Arguments.of(
            builtIn("FM") + tag("sigmaG", "2"), "sigmaG = '2'", "Set distribution to lognormal"),
        Arguments.of(
            builtIn("FM") + moments("1/2", "0.5"), "moments/moment[2] = '0.5'", "Keep one"),
        Arguments.of(
            builtIn("FM") + axes("u 2 1"), "axes/axis[1]/max = '1'", "smaller value as min"),
        Arguments.of(
            builtIn("FM") + axes("u 1 2") + tag("tolerance", "1e-14"),
            "tolerance = '1e-14'",
            "from 1e-13"),
        Arguments.of(
            builtIn("FM") + axes("u 1 2") + distribution("self-preserving"),
            "distribution = 'self-preserving'",
            "Remove the axes"),
        Arguments.of(expression("v + v1"), "name", "<name>Soot</name>"),
        Arguments.of(
            named + expression("v + v1") + tag("parameters", tag("a", "1")),
            "parameters/a = '1'",
            "does not use 'a'"),
        Arguments.of(
            named
                + expression("a * b * c * d")
                + axes("u 1 2", "a 1 2", "b 1 2", "c 1 2", "d 1 2")
                + tag("method", "table"),
            "method = 'table'",
            "a table takes up to 4 axes"));
  }

  @ParameterizedTest
  @MethodSource("badKernels")
  void namesAKernelsSettingValueAndRemedy(String kernel, String setting, String remedy) {
    assertThat(problems(tag("kernels", tag("kernel", kernel))))
        .singleElement()
        .asString()
        .startsWith("kernels/kernel[1]/" + setting + ": ")
        .contains(remedy);
  }

  @Test
  void reportsAllMistakesAtOnce() {
    String twins =
        tag("rule", tag("order", "4"))
            + tag("rule", tag("order", "5") + tag("name", "gausslaguerre4"));
    assertThat(
            problems(
                tag("packageName", "a.1b")
                    + tag("skip", "yes")
                    + tag("rules", twins)
                    + tag("kernels", tag("kernel", builtIn("x")))))
        .extracting(problem -> problem.substring(0, problem.indexOf(' ')))
        .containsExactly("packageName", "skip", "rules/rule[2]/name", "kernels/kernel[1]/builtIn");
  }

  @Test
  void limitsTheNumberOfKernels() {
    assertThat(problems(tag("kernels", tag("kernel", builtIn("FM")).repeat(1001))))
        .singleElement()
        .asString()
        .contains("the limit is 1000");
  }

  @Test
  void warnsOfASettingWithNoEffect() {
    assertThat(
            configuration(tag("kernels", tag("kernel", builtIn("FM") + tag("tolerance", "1e-5"))))
                .warnings())
        .singleElement()
        .asString()
        .startsWith("kernels/kernel[1]/tolerance has no effect");
  }

  @Test
  void takesAnEmptyOverrideAsDroppingTheInheritedSetting() {
    String drop = " combine.self='override'/>";
    assertThat(configuration("<kernels" + drop).entries()).isEmpty();
    assertThat(configuration("<packageName" + drop).packageName())
        .isEqualTo("org.example.avgkernel");
    assertThat(
            request(
                    builtIn("FM")
                        + "<axes"
                        + drop
                        + "<moments"
                        + drop
                        + "<parameters"
                        + drop
                        + "<shape"
                        + drop)
                .describe())
        .isEqualTo(request(builtIn("FM")).describe());
    assertThat(problems("<kernels/>")).singleElement().asString().contains("holds no <kernel>");
  }

  @Test
  void takesAnUndefinedPropertyAsUnsetOnlyForSkip() {
    assertThat(configuration(tag("skip", "${undefined}")).entries()).hasSize(5);
    assertThat(
            problems(tag("quadratureOrder", "${undefined}") + tag("packageName", "${undefined}")))
        .hasSize(2);
  }
}
