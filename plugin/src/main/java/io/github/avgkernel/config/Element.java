package io.github.avgkernel.config;

import java.util.List;
import java.util.Optional;

/**
 * An XML element of a configuration.
 *
 * @param name its tag
 * @param text its text, or ""
 * @param children the elements in it
 * @param attributes the names of its attributes, apart from those that Maven reads
 */
public record Element(String name, String text, List<Element> children, List<String> attributes) {
  /** Returns an element that holds a value. */
  public static Element value(String name, String text) {
    return new Element(name, text, List.of(), List.of());
  }

  /** Returns an element that holds others. */
  public static Element group(String name, List<Element> children) {
    return new Element(name, "", List.copyOf(children), List.of());
  }

  /** Returns the first child of a name. */
  public Optional<Element> child(String childName) {
    for (Element child : children) {
      if (child.name.equals(childName)) {
        return Optional.of(child);
      }
    }
    return Optional.empty();
  }
}
