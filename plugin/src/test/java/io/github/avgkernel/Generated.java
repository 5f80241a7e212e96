package io.github.avgkernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.avgkernel.codegen.api.Classes;
import io.github.avgkernel.codegen.ir.Unit;
import io.github.avgkernel.codegen.print.JavaPrinter;
import io.github.avgkernel.config.Entry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** A generated class, compiled as strictly as any user could, and called by reflection. */
public final class Generated {

  private final Class<?> type;

  private Generated(Class<?> type) {
    this.type = type;
  }

  /** Returns the source for an entry, in the package {@code tables}. */
  public static String source(Entry entry) {
    return source(Classes.describe(entry.className(), Fixtures.compute(entry.request())));
  }

  /** Returns the source of a class, in the package {@code tables}. */
  public static String source(Unit unit) {
    return JavaPrinter.print(unit, "tables", "The header.");
  }

  /** Generates and compiles the content of a kernel element. */
  public static Generated kernel(Path directory, String xml) {
    return compile(
        directory,
        "Kernel",
        source(Fixtures.configuration(Fixtures.entry("kernel", "Kernel", xml)).entries().get(0)));
  }

  /** Generates and compiles the content of a collision element. */
  public static Generated collision(Path directory, String xml) {
    return compile(
        directory, "Collision", source(Classes.describe("Collision", Fixtures.collision(xml))));
  }

  /** Compiles a class of the package {@code tables} into a new folder of a directory. */
  public static Generated compile(Path directory, String name, String source) {
    try {
      Path folder = Files.createTempDirectory(directory, name);
      Path file = Files.writeString(folder.resolve(name + ".java"), source);
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  "--release 8 -encoding US-ASCII -proc:none -Xlint:all,-options -Xdoclint:all -Werror"
                      .split(" ")));
      arguments.addAll(List.of("-cp", folder.toString(), "-d", folder.toString(), file.toString()));
      ByteArrayOutputStream messages = new ByteArrayOutputStream();
      ToolProvider.getSystemJavaCompiler()
          .run(null, messages, messages, arguments.toArray(new String[0]));
      assertThat(messages.toString(StandardCharsets.UTF_8)).isEmpty();
      return new Generated(
          new URLClassLoader(new URL[] {folder.toUri().toURL()}, null).loadClass("tables." + name));
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns a constant, such as PREFACTOR or Quadrature.VALUE. */
  public double constant(String name) {
    String[] parts = name.split("\\.");
    try {
      Class<?> owner =
          parts.length == 1
              ? type
              : type.getClassLoader().loadClass(type.getName() + "$" + parts[0]);
      return owner.getField(parts[parts.length - 1]).getDouble(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns a public method. */
  public Method method(String name) {
    return Stream.of(type.getMethods())
        .filter(m -> m.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Calls a method that returns a double. */
  public double call(String name, Object... arguments) {
    return (Double) invoke(name, arguments);
  }

  /** Calls a method, and throws what it throws. */
  public Object invoke(String name, Object... arguments) {
    try {
      return method(name).invoke(null, arguments);
    } catch (InvocationTargetException e) {
      throw (RuntimeException) e.getCause();
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
