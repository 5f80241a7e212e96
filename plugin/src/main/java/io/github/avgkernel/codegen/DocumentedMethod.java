package io.github.avgkernel.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import javax.lang.model.element.Modifier;

/** A static method, built together with Javadoc that satisfies doclint. All text is plain. */
final class DocumentedMethod {
  private final MethodSpec.Builder method;
  private final CodeBlock.Builder tags = CodeBlock.builder();
  private final String result;
  private Modifier access = Modifier.PUBLIC;
  private String failure = "";

  /** Takes a phrase for what the method returns, and further sentences about it. */
  DocumentedMethod(String name, String result, String details) {
    this.result = result;
    method =
        MethodSpec.methodBuilder(name)
            .returns(result.isEmpty() ? TypeName.VOID : TypeName.DOUBLE)
            .addJavadoc(
                Members.doc(
                    ((result.isEmpty() ? "" : "Returns " + result + ". ") + details).trim()));
  }

  /** Starts a private method. With an empty result, it returns nothing. */
  static DocumentedMethod helper(String name, String result, String details) {
    DocumentedMethod helper = new DocumentedMethod(name, result, details);
    helper.access = Modifier.PRIVATE;
    return helper;
  }

  DocumentedMethod returns(TypeName type) {
    method.returns(type);
    return this;
  }

  DocumentedMethod takes(String name, String meaning) {
    return takes(TypeName.DOUBLE, name, meaning);
  }

  DocumentedMethod takes(TypeName type, String name, String meaning) {
    method.addParameter(type, name);
    tags.add(Members.tag("@param " + name, meaning));
    return this;
  }

  /** Documents when the method throws IllegalArgumentException. */
  DocumentedMethod rejects(String condition) {
    failure = condition;
    return this;
  }

  DocumentedMethod code(CodeBlock code) {
    method.addCode(code);
    return this;
  }

  /** Returns the builder, for adding statements. */
  MethodSpec.Builder body() {
    return method;
  }

  /** Finishes the method with the statement that returns an expression. */
  MethodSpec returning(String expression) {
    method.addStatement("return $L", expression);
    tags.add(Members.tag("@return", result));
    return build();
  }

  /** Finishes a method that returns nothing. */
  MethodSpec build() {
    if (!failure.isEmpty()) {
      tags.add(Members.tag("@throws IllegalArgumentException", "if " + failure));
    }
    return method
        .addModifiers(access, Modifier.STATIC)
        .addJavadoc("\n")
        .addJavadoc(tags.build())
        .build();
  }
}
