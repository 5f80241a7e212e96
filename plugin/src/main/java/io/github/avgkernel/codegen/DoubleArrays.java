package io.github.avgkernel.codegen;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Base64;
import javax.lang.model.element.Modifier;

/**
 * Adds arrays of constants to one class. A static initializer holds only about 8,000 literals, so a
 * large array is stored as Base64 strings, which also load faster.
 */
final class DoubleArrays {
  private static final int MAX_LITERALS = 2000;
  private static final int PER_LINE = 3;

  /** 48,000 characters, within the 65,535 bytes of a string constant. */
  private static final int PER_STRING = 4500;

  static final TypeName TYPE = ArrayTypeName.of(TypeName.DOUBLE);

  private final TypeSpec.Builder type;
  private boolean hasDecoder;

  DoubleArrays(TypeSpec.Builder type) {
    this.type = type;
  }

  void add(String name, double[] values, String description) {
    type.addField(
        FieldSpec.builder(TYPE, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .addJavadoc(Members.doc(description))
            .initializer("$L", values.length <= MAX_LITERALS ? literals(values) : encoded(values))
            .build());
  }

  private static String literals(double[] values) {
    StringBuilder text = new StringBuilder("{");
    for (int i = 0; i < values.length; i++) {
      text.append(i % PER_LINE == 0 ? "\n  " : " ").append(Members.literal(values[i])).append(',');
    }
    return text.append("\n}").toString();
  }

  private String encoded(double[] values) {
    if (!hasDecoder) {
      type.addMethod(decoder());
      hasDecoder = true;
    }
    int stored = values.length;
    while (stored > 0 && values[stored - 1] == 0) {
      stored--;
    }
    StringBuilder text = new StringBuilder("decode(").append(values.length);
    for (int start = 0; start < stored; start += PER_STRING) {
      int count = Math.min(PER_STRING, stored - start);
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * count);
      bytes.asDoubleBuffer().put(values, start, count);
      text.append(",\n    \"")
          .append(Base64.getEncoder().encodeToString(bytes.array()))
          .append('"');
    }
    return text.append(')').toString();
  }

  private static MethodSpec decoder() {
    DocumentedMethod decode =
        DocumentedMethod.helper("decode", "an array", "Values that the parts do not give are zero.")
            .returns(TYPE)
            .takes(TypeName.INT, "length", "the number of values")
            .takes(
                ArrayTypeName.of(String.class), "parts", "big-endian IEEE 754 doubles in Base64");
    decode
        .body()
        .varargs()
        .addStatement("$1T values = $1T.allocate(length)", DoubleBuffer.class)
        .beginControlFlow("for (String part : parts)")
        .addStatement(
            "values.put($T.wrap($T.getDecoder().decode(part)).asDoubleBuffer())",
            ByteBuffer.class,
            Base64.class)
        .endControlFlow();
    return decode.returning("values.array()");
  }
}
