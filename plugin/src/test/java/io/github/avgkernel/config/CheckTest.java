package io.github.avgkernel.config;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.configuration;
import static io.github.avgkernel.Fixtures.entry;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.tag;
import static io.github.avgkernel.Fixtures.weights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.config.data.Agreement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files hold π(d + d1)²·T/4 and the like, as a user's routine would print it. */
class CheckTest {
  private static final String AREA =
      populations("d exponential mean=m", "d1 exponential mean=1")
          + expression("pi/4*(d + d1)^2*T")
          + weights("mass=d^3*m")
          + axes("m 1 2", "T 1 2");

  @TempDir Path directory;

  private Entry read(String kind, String xml, String text, String more) throws IOException {
    Path file = Files.writeString(directory.resolve("mine.csv"), text.replace('~', '\n'));
    String check = more.isEmpty() ? file.toString() : tag("file", file.toString()) + more;
    return configuration(entry(kind, "K", xml + tag("check", check))).entries().get(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "d,d1,T,kernel~1,1,1,3.141593~2,2,2,25.13274",
        "My model~ KERNEL  t  step D1 D~ 3.141593E+00 1 7 1 1~ 2.513274D+01 2 8 2 2",
        "# d d1 T kernel~1;1;1;3,141593~2;2;2;25,13274",
        "d,d1,T,kernel~1 1 1 3.141593~2 2 2 25.13274",
        "d,d1,T,m,kernel,Mass (kg)~1,1,1,2,3.141593,2~2,2,2,1,25.13274,8"
      })
  void countsTheRowsThatAgree(String text) throws IOException {
    Agreement agreement = read("collision", AREA, text, "").agreement().orElseThrow();
    assertThat(agreement.rows()).isEqualTo(2);
    assertRelative(agreement.difference(), 3.141593 / Math.PI - 1, 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          d,d1,T,kernel~1,1,1,3.141593~2,2,2,25.2~1,1,2,6.3 | 2 of its 3 rows differ | line 3, where kernel is 25.2 in the file and 25.1327412
          d,d1,T,kernel~1,1,1,12.56637~2,2,2,100.531        | one factor             | 4 times the expression
          d,d1,T,m,kernel,mass~1,1,1,2,3.141593,1           | 1 of its 1 rows        | mass is 1 in the file and 2 here
          d,d1,T,kernel,mass~1,1,1,3.141593,1               | line 1                 | no column has the header 'm'
          d,d1,kernel~1,1,3.141593                          | line 1                 | no column has the header 'T'
          d,d1,T,kernel~1,1,1,3.141593~1,1,1,NaN            | line 3                 | 'NaN'
          1,1,1,3.141593                                    | no header              | d, d1, the axes
          d,d1,T,kernel                                     | no header              | rows of numbers
          """)
  void namesAMismatch(String text, String first, String second) {
    assertThatThrownBy(() -> read("collision", AREA, text, ""))
        .hasMessageContainingAll("collisions/collision[1]/check = '", first, second);
  }

  @Test
  void takesATolerance() {
    assertThatThrownBy(
            () -> read("collision", AREA, "d,d1,T,kernel~1,1,1,3.141593", tag("tolerance", "1e-9")))
        .hasMessageContainingAll("check/file", "more than 1e-9");
  }

  @Test
  void servesAKernelInAnyOfItsNamesAndTakesAListedValueExactly() throws IOException {
    String kernel = expression("if(f == 1/3, 2, 1)*(x + y)") + axes("u 1 2", "f in 0 1/3");
    Entry entry = read("kernel", kernel, "x y f kernel~1 2 0.33333334 6~1 2 0 3", "");
    assertThat(entry.agreement().orElseThrow().describe()).startsWith("all 2 rows of ");
    assertThat(read("kernel", tag("builtIn", "additive"), "v,v1,kernel~1,2,3", "").agreement())
        .isPresent();
  }

  @Test
  void tellsApartColumnsThatDifferOnlyInCase() {
    String sizes =
        populations("r exponential mean=1", "R exponential mean=1") + expression("r + R");
    assertThatThrownBy(() -> read("collision", sizes, "R,kernel~1,2", ""))
        .hasMessageContaining("no column has the header 'r'");
  }
}
