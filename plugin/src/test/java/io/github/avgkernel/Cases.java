package io.github.avgkernel;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The collisions of reference/cases.xml, with their right values. */
public final class Cases {
  /** A member of the generated class, its arguments, its right value and the error allowed. */
  public record Value(String member, double[] arguments, double right, double within) {}

  /** One collision, as the content of its element without the name. */
  public record Case(String name, String group, String xml, List<Value> values) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static final Pattern CASE =
      Pattern.compile(
          "(?s)<case"
              + " group=\"(\\w+)\">\\s*<collision>\\s*<name>(\\w+)</name>(.*?)</collision>(.*?)</case>");
  private static final Pattern VALUE =
      Pattern.compile("call=\"\\w+\\.(\\w+)\\(?(.*?)\\)?\" right=\"(.*?)\" within=\"(.*?)\"");

  private Cases() {}

  /** Returns them all. */
  public static List<Case> all() {
    try (InputStream in = Cases.class.getResourceAsStream("/reference/cases.xml")) {
      return CASE.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .results()
          .map(
              found ->
                  new Case(
                      found.group(2),
                      found.group(1),
                      found.group(3),
                      VALUE.matcher(found.group(4)).results().map(Cases::value).toList()))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns one by its name. */
  public static Case named(String name) {
    return all().stream().filter(each -> each.name.equals(name)).findFirst().orElseThrow();
  }

  private static Value value(MatchResult found) {
    return new Value(
        found.group(1),
        Stream.of(found.group(2).split(","))
            .filter(text -> !text.isEmpty())
            .mapToDouble(Double::parseDouble)
            .toArray(),
        Double.parseDouble(found.group(3)),
        Double.parseDouble(found.group(4)));
  }
}
