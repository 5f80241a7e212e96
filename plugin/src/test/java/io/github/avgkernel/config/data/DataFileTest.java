package io.github.avgkernel.config.data;

import static io.github.avgkernel.Accuracy.assertRelative;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.request;
import static io.github.avgkernel.Fixtures.tag;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.Generated;
import io.github.avgkernel.formula.Grid;
import io.github.avgkernel.formula.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFileTest {
  private static final String LONG = "1,0.5,10\n1,1.5,20\n2.5,0.5,30\n2.5,1.5,-0.125\n";

  @TempDir Path directory;

  private static Grid read(String text) {
    return DataFile.read(
        "E", text.getBytes(StandardCharsets.UTF_8), DataLayout.NONE, warning -> {});
  }

  static Stream<String> forms() {
    return Stream.of(
        "r,ratio,E\n" + LONG,
        "Efficiency, after Müller (1980)\n\n# measured\n\"r (µm)\",\"ratio\",\"E\"\n"
            + LONG
            + ",,\n",
        LONG.replace("\n", "\r\n\r\n"),
        LONG.replace(',', '\t'),
        LONG.replace(",", "   "),
        LONG.replace(',', ';').replace('.', ','),
        LONG.replace(',', ' ').replace('.', ','),
        LONG.replaceAll("([-0-9]+)\\.([0-9]+)", "\"$1,$2\""),
        "2.5,1.5,−1.25E-1\n1,0.5,10\n2.5,0.5,30\n1,1.5,20",
        ",0.5,1.5\n1,10,20\n2.5,30,-0.125\n",
        "r\\ratio;1,5;0,5\n2,5;-0,125;30\n1;20;10\n",
        "0.5 1.5\n1 10 20\n2.5 30 -0.125\n",
        ",r,ratio,eff\n0,1,0.5,10\n1,1,1.5,20\n2,2.5,0.5,30\n3,2.5,1.5,-0.125\n",
        "\"\",\"r\",\"ratio\",\"eff\"\n"
            + "\"1\",1,0.5,10\n"
            + "\"2\",1,1.5,20\n"
            + "\"3\",2.5,0.5,30\n"
            + "\"4\",2.5,1.5,-0.125\n",
        "\"r\" \"ratio\" \"eff\"\n"
            + "\"1\" 1 0.5 10\n"
            + "\"2\" 1 1.5 20\n"
            + "\"3\" 2.5 0.5 30\n"
            + "\"4\" 2.5 1.5 -0.125\n",
        "E of radius and ratio\n" + LONG.replace(',', ' '),
        "E (1) r (um) ratio\n10 1 0.5\n20 1 1.5\n30 2.5 0.5\n-0.125 2.5 1.5\n",
        "E (1),r,ratio\n10,1,0.5\n20,1,1.5\n30,2.5,0.5\n-0.125,2.5,1.5\n",
        "r;source;ratio;eff;remark\n"
            + "1;Hall;0,5;10;\n"
            + "1;Hall;1,5;20;see p. 3\n"
            + "2,5;Vohl;0,5;30;1980\n"
            + "2,5;;1,5;-0,125;a guess\n",
        "1,0.5,10,measured\n1,1.5,20\n2.5,0.5,30,\"a guess, at best\"\n2.5,1.5,-0.125\n",
        "1 0.5 10 from table 3\n1 1.5 20 the same\n2.5 0.5 30 a guess\n2.5 1.5 -0.125 fitted\n",
        ",0.5,1.5,remark\n1,10,20,measured\n2.5,30,-0.125,\n");
  }

  @ParameterizedTest
  @MethodSource("forms")
  void readsEveryFormInEveryEncoding(String text) {
    for (String encoding :
        List.of("UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252")) {
      Grid grid =
          DataFile.read(
              "E",
              (encoding.startsWith("w") ? text.replace('−', '-') : text)
                  .getBytes(Charset.forName(encoding)),
              DataLayout.NONE,
              warning -> {});
      assertThat(grid.describe()).isEqualTo(read("\uFEFF" + LONG).describe());
      assertThat(grid.at(1.75, 1)).isEqualTo((10 + 20 + 30 - 0.125) / 4);
      assertThat(grid.at(-5, 9)).isEqualTo(20);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,1,5/1,2,6/2,1,7       | line 3 | 2, 2 is missing
          1,5/2,6/1,7             | line 3 | already in line 1
          3 2/4 5/5 7/6 9         | line 1 | could give the table's size
          1,5/2,six/3,7            | line 2 | 'six'
          1,#N~A/2,6/3,7          | line 1 | cell 2
          1;1,500/2;2,250         | line 1 | ambiguous
          1;0,5/2;1.5             | line 2 | one decimal mark
          1,5/2,6/3,8,7           | line 3 | 3 cells in place of 2
          1,2,3,4/5,6,7,8/9,1,2,3 | line 1 | ambiguous
          0,2,22,3                | line 1 | no row of values
          x,y/1,5                  | line 2 | fewer than two
          r,?,2,3/0,4,5,6/1,7,8,9 | line 1 | cell 2, '?'
          ?,2,3/0,4,5,6/1,7,8,9   | line 1 | cell 1, '?'
          10,/20,6/30,7           | line 1 | cell 2, '': it is empty
          r,E/10,/20,6/30,7       | line 2 | cell 2, '': it is empty
          r,p,E/NaN,1,5/1,2,6/2,1,7/2,2,8 | line 2 | cell 1, 'NaN'
          r,p,E/,1,5/1,2,6/2,1,7/2,2,8    | line 2 | cell 1, '': it is empty
          r,other,E/1,5,/2,6,/3,7,        | line 2 | cell 3, '': it is empty
          r,other,E/1,5,9/2,6,NA/3,7,NA   | line 3 | cell 3, 'NA'
          r,p,value/1,5,9/2,6,NaN/3,7,    | line 3 | cell 3, 'NaN'
          n,a,b,c/0,1,5,2/1,2,6,3 | line 1 | <arguments>
          .1,.2,.3,.4/.2,.3,.4,.5 | line 1 | coordinates are missing
          0,.3,.3,.4/.2,.3,.4,.5    | line 1 | coordinates are missing
          """)
  void namesTheLineAndTheRemedy(String rows, String line, String cause) {
    assertThatThrownBy(() -> read(rows.replace('/', '\n').replace('~', '/')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(line + ": ")
        .hasMessageContaining(cause);
  }

  private Grid read(String text, String settings) throws IOException {
    Path file = Files.writeString(directory.resolve("data.txt"), text.replace('/', '\n'));
    return request(
            expression(
                    "speed(v"
                        + (text.startsWith("speed") || settings.contains("<rows>1 2 4")
                            ? ")"
                            : ", v1)"))
                + tag("data", tag("speed", tag("file", file.toString()) + settings)))
        .data()
        .get(0);
  }

  @Test
  void takesTheColumnOfTheFunctionsNameAsItsValue() throws IOException {
    assertThat(read("speed,radius/4,10/9,20", "").summary())
        .isEqualTo(
            "speed is the column 'speed' as a function of 'radius', at 2 points from 10 to 20, with"
                + " values from 4 to 9");
  }

  @Test
  void takesAHeaderFromAComment() throws IOException {
    assertThat(
            DataFile.read(
                    "speed",
                    "# speed,radius\n4,10\n9,20".getBytes(StandardCharsets.UTF_8),
                    DataLayout.NONE,
                    warning -> {})
                .at(20, 0))
        .isEqualTo(9);
    assertThat(read("# w r q/4 10 1/5 10 2/6 20 1/7 20 2", tag("arguments", "r, q")).at(20, 1))
        .isEqualTo(6);
    assertThat(read("# E by radius\n" + LONG.replace(',', ' ')).describe())
        .isEqualTo(read(LONG).describe());
  }

  @Test
  void takesTheColumnsThatThePomNames() throws IOException {
    String text =
        "Run,Ratio,Error,Radius (um),W/7,0.5,0.1,10,1/7,1,0.1,10,2/8,0.5,0.2,20,3/8,1,n.a.,20,4";
    assertThat(read(text, tag("arguments", "radius, ratio") + tag("value", "w")).at(20, 0.75))
        .isEqualTo(3.5);
    assertThatThrownBy(() -> read(text, tag("arguments", "radius, ration") + tag("value", "w")))
        .hasMessageContainingAll("data/speed/file", "line 1", "Did you mean 'Ratio'?");
    assertThatThrownBy(() -> read(text, tag("arguments", "radius, ratio")))
        .hasMessageContaining("<value>");
  }

  @Test
  void takesTheCoordinatesOfValuesFromThePom() throws IOException {
    String coordinates = tag("rows", "20 10") + tag("columns", "0.25, 0.5, 1");
    assertThat(read("Hall's table/1 2 3/4 5 6", coordinates).at(10, 0.75)).isEqualTo(5.5);
    assertThat(read("5/6/8", tag("rows", "1 2 4")).at(3, 0)).isEqualTo(7);
    assertThat(read("5,6,8", tag("rows", "1 2 4")).at(3, 0)).isEqualTo(7);
    assertThatThrownBy(() -> read("1 4/2 5/3 6", coordinates))
        .hasMessageContaining("Exchange <rows> and <columns>");
    assertThatThrownBy(() -> read("1 2 3/4 5", coordinates))
        .hasMessageContaining("line 2: it has 2 cells in place of 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",1,2,3/1,11/2,21,22/3,31,32,33",
        ",1,2,3/1,11,21,31/2,,22,32/3,,,33",
        "1 2 3/1 11 21 31/2 22 32/3 33",
        "r 1 2 3/1 11/2 21 22/3 31 32 33",
        "1,1,11/2,1,21/2,2,22/3,1,31/3,2,32/3,3,33",
        "11/21 22/31 32 33"
      })
  void mirrorsATriangle(String text) throws IOException {
    assertThat(
            read(text, text.startsWith("11/") ? tag("rows", "1 2 3") + tag("columns", "1 2 3") : "")
                .describe())
        .isEqualTo(read(",1,2,3/1,11,21,31/2,21,22,32/3,31,32,33", "").describe());
  }

  @Test
  void readsKnownTablesInRandomLayouts() {
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      KnownTable.of(random::nextInt).assertIsRead();
    }
  }

  @Test
  void readsAStreamAsSourceCodeWrapsIt() throws IOException {
    String coordinates = tag("rows", "10 20") + tag("columns", "1 2 3");
    String stream = "Hall's table/1, 2, 3, 4, &/& 5, 6";
    assertThat(read(stream, coordinates + tag("order", "rows")).at(20, 1)).isEqualTo(4);
    assertThat(read(stream, coordinates + tag("order", "columns")).at(20, 1)).isEqualTo(2);
    assertThatThrownBy(() -> read(stream + "/7", coordinates + tag("order", "rows")))
        .hasMessageContaining(
            "it has 7 numbers, but the order rows with 2 by 3 coordinates takes 6");
    assertThatThrownBy(() -> read(stream, coordinates + tag("order", "lower")))
        .hasMessageContaining("order = 'lower': a triangle is of a symmetric matrix");
  }

  @ParameterizedTest
  @CsvSource({"',0,1/0,5,6/1,7,8', 1", "',10,20/0,5,6/1,7,8/2,9,9', 1", "',0,0.5/1,5,6/2,7,8', 0"})
  void warnsOfCoordinatesThatOnlyCount(String text, int count) {
    List<String> warnings = new ArrayList<>();
    DataFile.read(
        "E",
        text.replace('/', '\n').getBytes(StandardCharsets.UTF_8),
        DataLayout.NONE,
        warnings::add);
    assertThat(warnings).hasSize(count).allMatch(warning -> warning.contains("<rows>"));
  }

  @Test
  void refusesAFilePastTheLimit() {
    assertThatThrownBy(
            () ->
                DataFile.read(
                    "E", new byte[DataFile.MAX_BYTES + 1], DataLayout.NONE, warning -> {}))
        .hasMessageContaining("limit of 20 MB");
    assertThatThrownBy(
            () ->
                read(
                    IntStream.rangeClosed(0, DataPoints.MAX_POINTS)
                        .mapToObj(i -> i + ",1\n")
                        .collect(Collectors.joining())))
        .hasMessageContaining("limit of 250000 points");
  }

  @Test
  void namesAFileThatIsMissingOrUnused() throws IOException {
    String data = tag("data", tag("E", directory.resolve("e.csv").toString()));
    assertThatThrownBy(() -> request(expression("E(v/v1)") + data))
        .hasMessageStartingWith("data/E = '")
        .hasMessageContaining("there is no file");
    Files.writeString(directory.resolve("e.csv"), "0,1\n1,2\n");
    assertThatThrownBy(() -> request(expression("1") + data))
        .hasMessageContaining("does not use 'E'");
  }

  /**
   * The smaller volume's share of a pair is uniform up to 1/2, so the mean is a sum of trapezoids.
   */
  @Test
  void aHomogeneousKernelHoldsItsData() throws IOException {
    Random random = new Random(4);
    StringBuilder csv = new StringBuilder();
    int[] values = random.ints(301, 0, 1000).toArray();
    long twiceTheArea = 0;
    for (int i = 0; i <= 300; i++) {
      csv.append(i).append(',').append(values[i]).append('\n');
      twiceTheArea += i == 0 ? 0 : values[i - 1] + values[i];
    }
    Generated kernel =
        Generated.kernel(
            directory,
            expression("(v + v1) * E(600 * min(v, v1) / (v + v1))")
                + tag(
                    "data",
                    tag("E", Files.writeString(directory.resolve("e.csv"), csv).toString())));
    assertRelative(kernel.constant("PREFACTOR"), twiceTheArea / 600.0, 1e-14);
    assertRelative(kernel.call("kernel", 7.5, 592.5), 300.0 * (values[7] + values[8]), 1e-13);
  }
}
