package io.github.avgkernel.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import javax.lang.model.element.Modifier;

/** A public static method, built together with its Javadoc. All text is plain. */
final class PublicMethod {
  private final MethodSpec.Builder method;
  private final CodeBlock.Builder tags = CodeBlock.builder();
  private final String result;
  private String failure = "";

  /** Takes a phrase for what the method returns, and further sentences about it. */
  PublicMethod(String name, String result, String details) {
    this.result = result;
    method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
            .returns(TypeName.DOUBLE)
            .addJavadoc(Members.doc(("Returns " + result + ". " + details).trim()));
  }

  PublicMethod returns(TypeName type) {
    method.returns(type);
    return this;
  }

  PublicMethod takes(String name, String meaning) {
    return takes(TypeName.DOUBLE, name, meaning);
  }

  PublicMethod takes(TypeName type, String name, String meaning) {
    method.addParameter(type, name);
    tags.add(Members.tag("@param " + name, meaning));
    return this;
  }

  /** Documents when the method throws IllegalArgumentException. */
  PublicMethod rejects(String condition) {
    failure = condition;
    return this;
  }

  PublicMethod code(CodeBlock code) {
    method.addCode(code);
    return this;
  }

  /** Finishes the method with the statement that returns an expression. */
  MethodSpec returning(String expression) {
    method
        .addStatement("return $L", expression)
        .addJavadoc("\n")
        .addJavadoc(tags.build())
        .addJavadoc(Members.tag("@return", result));
    if (!failure.isEmpty()) {
      method.addJavadoc(Members.tag("@throws IllegalArgumentException", "if " + failure));
    }
    return method.build();
  }
}
