package io.github.avgkernel.codegen;

import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import io.github.avgkernel.average.HomogeneousAverage;
import io.github.avgkernel.average.TabulatedAverage;
import io.github.avgkernel.quadrature.LaguerreRule;
import java.util.HexFormat;

/** The source of generated classes: ASCII with line feeds, whatever the platform. */
public final class JavaSource {
  private final String packageName;
  private final String version;

  /** Takes a valid package, and the plugin's version. */
  public JavaSource(String packageName, String version) {
    this.packageName = packageName;
    this.version = version;
  }

  /** Returns a rule's class. */
  public String of(String className, LaguerreRule rule) {
    return file(RuleClass.of(className, rule));
  }

  /** Returns a homogeneous kernel's class. */
  public String of(String className, HomogeneousAverage average) {
    return file(HomogeneousClass.of(className, average));
  }

  /** Returns a tabulated kernel's class. */
  public String of(String className, TabulatedAverage average) {
    return file(new TabulatedClass(className, average).build());
  }

  private String file(TypeSpec type) {
    JavaFile file =
        JavaFile.builder(packageName, type)
            .addFileComment("$L", Header.text(version, packageName + "." + type.name()))
            .skipJavaLangImports(true)
            .build();
    String source = file.toString();
    StringBuilder ascii = new StringBuilder(source.length());
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c < 127) {
        ascii.append(c);
      } else {
        ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return ascii.toString();
  }
}
