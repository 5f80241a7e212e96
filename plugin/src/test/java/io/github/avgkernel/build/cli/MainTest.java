package io.github.avgkernel.build.cli;

import static io.github.avgkernel.Fixtures.axes;
import static io.github.avgkernel.Fixtures.entry;
import static io.github.avgkernel.Fixtures.expression;
import static io.github.avgkernel.Fixtures.populations;
import static io.github.avgkernel.Fixtures.sections;
import static io.github.avgkernel.Fixtures.tag;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.avgkernel.build.output.Header;
import io.github.avgkernel.formula.Faults;
import io.github.avgkernel.formula.InputException;
import io.github.avgkernel.method.sectional.SectionGrid;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  private static final String RULE = "<rules><rule><order>2</order></rule></rules>";
  private static final String IN_C = "<cDirectory>out</cDirectory>";

  @TempDir Path directory;

  private record Run(int status, String out, String err) {}

  private static Run call(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out, true), new PrintWriter(err, true), arguments);
    return new Run(status, out.toString(), err.toString());
  }

  private String write(String name, String text) throws IOException {
    Files.createDirectories(directory.resolve(name).getParent());
    return Files.writeString(directory.resolve(name), text).toString();
  }

  private Run generate(String settings) throws IOException {
    return call("generate", write("tables.xml", tag("configuration", settings)));
  }

  private List<String> files() throws IOException {
    try (Stream<Path> all = Files.walk(directory)) {
      return all.filter(Files::isRegularFile)
          .map(file -> directory.relativize(file).toString().replace('\\', '/'))
          .filter(name -> !name.contains(".avgkernel/") && !name.endsWith(".xml"))
          .sorted()
          .toList();
    }
  }

  @Test
  void writesOnlyTheLanguagesThatHaveADirectory() throws IOException {
    assertThat(generate(IN_C + RULE).status).isZero();
    assertThat(files()).containsExactly("out/gauss_laguerre2.h");
    // The lesser root of x² − 4x + 2.
    assertThat(directory.resolve("out/gauss_laguerre2.h"))
        .content()
        .contains("0.585786437626905", "Project ../tables.xml,");
    assertThat(generate(IN_C + RULE).out).contains("up to date");
    assertThat(
            generate(
                    "<outputDirectory>java</outputDirectory><fortranDirectory>out</fortranDirectory>"
                        + RULE)
                .status)
        .isZero();
    assertThat(files())
        .containsExactly("java/tables/avgkernel/GaussLaguerre2.java", "out/gauss_laguerre2.f90");
  }

  @Test
  void keepsAnEditedFileAndLeavesAForeignOne() throws IOException {
    generate(IN_C + RULE);
    Path header = directory.resolve("out/gauss_laguerre2.h");
    Files.writeString(header, Files.readString(header) + "// mine");
    assertThat(generate(IN_C + RULE).err).contains("was edited", "avgkernel-edited");
    write("out/gauss_laguerre3.h", "mine");
    assertThat(generate(IN_C + RULE.replace('2', '3')))
        .matches(run -> run.status == 1 && run.err.contains("did not write it"));
    assertThat(directory.resolve("out/gauss_laguerre3.h")).hasContent("mine");
  }

  @Test
  void letsTwoFilesOfOneNameShareADirectory() throws IOException {
    for (String order : List.of("2", "3")) {
      call(
          "generate",
          write(
              "part " + order + "/tables.xml",
              tag("configuration", "<cDirectory>../out</cDirectory>" + RULE.replace("2", order))));
    }
    assertThat(files()).containsExactly("out/gauss_laguerre2.h", "out/gauss_laguerre3.h");
  }

  private void generateIn(String part, String rule) throws IOException {
    String settings = "<fortranDirectory>f</fortranDirectory><cDirectory>../c</cDirectory>" + rule;
    assertThat(call("generate", "-q", write(part + "/tables.xml", tag("configuration", settings))))
        .isEqualTo(new Run(0, "", ""));
  }

  @Test
  void letsTwoProjectsShareOnlyTheirSecondDirectory() throws IOException {
    generateIn("a", RULE);
    generateIn("b", RULE.replace('2', '3'));
    generateIn("a", RULE.replace('2', '4'));
    assertThat(files()).contains("c/gauss_laguerre3.h", "c/gauss_laguerre4.h").hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void knowsWhatTheFormerIdWroteAndLeavesAnothersOfTheSameId(boolean hasState) throws IOException {
    for (String order : List.of("2", "3", "4")) {
      generateIn(
          order.equals("3") ? "b" : "a",
          order.equals("4")
              ? RULE.replace("</rules>", "<rule><order>4</order></rule></rules>")
              : RULE.replace("2", order));
    }
    for (String order : List.of("2", "3", "4")) {
      Path header = directory.resolve("c/gauss_laguerre" + order + ".h");
      String former =
          Files.readString(header)
              .replaceFirst("Project \\S+, digest \\w+", "Project ../tables.xml, digest ");
      Files.writeString(header, Header.seal(former));
    }
    if (!hasState) {
      Files.delete(directory.resolve("a/.avgkernel/tables.xml/state"));
    }
    generateIn("a", RULE);
    assertThat(files())
        .containsExactly(
            "a/f/gauss_laguerre2.f90",
            "b/f/gauss_laguerre3.f90",
            "c/gauss_laguerre2.h",
            "c/gauss_laguerre3.h");
  }

  @Test
  void checksAChangedFileAgainAndReportsTheRows() throws IOException {
    String settings = IN_C + entry("kernel", "K", expression("v + v1") + tag("check", "mine.csv"));
    write("mine.csv", "v,v1,kernel\n1,2,3\n2,2,4\n");
    assertThat(generate(settings).out).contains("K: all 2 rows of mine.csv agree");
    call("report", directory.resolve("tables.xml").toString());
    assertThat(directory.resolve("avgkernel-report/index.html")).content().contains("all 2 rows");
    assertThat(directory.resolve("avgkernel-report/checks.csv"))
        .content()
        .contains("K,mine.csv,2,0,");
    write("mine.csv", "v,v1,kernel\n1,2,3\n2,2,5\n");
    assertThat(generate(settings).err).contains("mine.csv", "line 3");
  }

  @Test
  void readsDataFromBesideTheFileAndReports() throws IOException {
    write("speed.csv", "0,0\n1000,2000\n");
    String file =
        write(
            "tables.xml",
            tag(
                "configuration",
                entry(
                    "collision",
                    "Fall",
                    populations("x exponential mean=3")
                        + expression("speed(x)")
                        + tag("data", tag("speed", "speed.csv")))));
    assertThat(call("report", "--quiet", file)).isEqualTo(new Run(0, "", ""));
    assertThat(files()).contains("avgkernel-report/index.html", "avgkernel-report/report.json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<rules>~<rule>~<order>0</order></rule></rules>|tables.xml:4: rules/rule[1]/order = '0'",
        "<rules>~<rule>~</rule></rules>|tables.xml:3: rules/rule[1]/order: it is missing",
        "~<packageName>${p}</packageName>|tables.xml:3: packageName = '${p}': only a pom has"
            + " properties",
        "~<device>yes</device>|tables.xml:3: device = 'yes': it is no truth value",
        "<kernels>~<kernel><name>K</name><expression>1/(v*v1)</expression></kernel></kernels>|tables.xml:3:"
            + " K (",
        "~~<definitions>a = 1 < 2</definitions>|tables.xml:4: this is not well-formed XML"
      })
  void namesTheLineOfAMistake(String settings, String message) throws IOException {
    Run run = generate(IN_C + "\n" + settings.replace('~', '\n'));
    assertThat(run.status).isEqualTo(1);
    assertThat(run.err).contains(message).doesNotContain("Exception");
    assertThat(files()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<!DOCTYPE configuration [<!ENTITY a"
            + " 'out'>]><configuration><cDirectory>&a;</cDirectory></configuration>|a DOCTYPE is"
            + " not allowed",
        "<!DOCTYPE configuration SYSTEM 'missing.dtd'><configuration/>|a DOCTYPE is not allowed",
        "<project/>|the root is <project>",
        "<?xml version='1.0' encoding='none'?><configuration/>|there is no encoding",
        "''|this is not well-formed XML",
        "<configuration/>|no language has a directory"
      })
  void refusesAFileThatIsNoConfiguration(String text, String message) throws IOException {
    Run run = call("generate", write("tables.xml", text));
    assertThat(run.status).isEqualTo(1);
    assertThat(run.err).contains("tables.xml:1: " + message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "generate",
        "build tables.xml",
        "generate a.xml b.xml",
        "generate --force a.xml",
        "report missing.xml"
      })
  void tellsAWrongCallApart(String line) {
    Run run = call(line.isEmpty() ? new String[0] : line.split(" "));
    assertThat(run.status).isEqualTo(2);
    assertThat(run.err)
        .containsAnyOf("Usage: avgkernel", "Did you mean", "There is no file missing.xml");
  }

  @Test
  void takesTheAttributesOfASchema() throws IOException {
    String root =
        "<configuration xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'"
            + " xsi:noNamespaceSchemaLocation='a.xsd'>";
    assertThat(
            call("generate", write("tables.xml", root + IN_C + RULE + "</configuration>")).status)
        .isZero();
  }

  @Test
  void givesOneMessageForOneMistakeAndTheRealLimit() throws IOException {
    List<String> names = IntStream.range(0, 13).mapToObj(i -> "a" + i).toList();
    String many =
        expression(String.join(" + ", names))
            + axes(names.stream().map(name -> name + " 1 2").toArray(String[]::new));
    for (String xml :
        List.of(
            entry("kernel", "K", many),
            entry("collision", "C", populations("x exponential mean=a0") + many),
            entry("kernel", "K", expression("a") + "<paramters><a>1</a></paramters>"),
            entry(
                "kernel",
                "K",
                expression("a") + "<axes><axis><min>1</min><max>2</max></axis></axes>"))) {
      assertThat(generate(IN_C + xml).err).contains("found 1 problem:");
    }
    String grid = sections(7, "1", "2", 1).replace("7", "1e30");
    assertThat(generate(IN_C + entry("kernel", "K", expression("1") + grid)).err)
        .contains(
            "found 1 problem:", "the limit at degree 1 is " + SectionGrid.MAX_SECTIONS.get(1));
  }

  @Test
  void asksForAReportOfWhatItDidNotExpect() {
    assertThatThrownBy(() -> Faults.guarded("Soot", () -> List.of().get(0)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("Soot: avgkernel failed with java.lang.")
        .hasMessageContainingAll("of MainTest.java", "please report it");
    assertThat(Faults.of("", new InvalidPathException("größe", "unmappable")))
        .hasMessageContaining("LC_ALL=C.UTF-8");
  }

  @Test
  void explainsItself() {
    assertThat(call("--help").out).contains("generate", "report", "Exit status");
    assertThat(call("generate", "--help").out).contains("<configuration>");
    assertThat(call("--version"))
        .matches(run -> run.status == 0 && run.out.startsWith("avgkernel "));
  }
}
