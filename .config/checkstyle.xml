<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job. These rules are about meaning. -->
<module name="Checker">
  <property name="charset" value="UTF-8"/>
  <module name="FileLength"><property name="max" value="500"/></module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="RedundantModifier"/>
    <module name="ModifierOrder"/>
    <module name="NeedBraces"/>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="FinalClass"/>
    <module name="HideUtilityClassConstructor"/>
    <module name="OneStatementPerLine"/>
    <module name="MultipleVariableDeclarations"/>
    <module name="OneTopLevelClass"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="UnusedLocalVariable"/>
    <module name="TypeName"/>
    <module name="MethodName"/>
    <module name="ConstantName"/>
    <module name="MemberName"/>
    <module name="MissingJavadocType"/>
    <module name="MethodLength"><property name="max" value="90"/></module>
    <module name="RegexpSinglelineJava">
      <property name="id" value="sameBitsEverywhere"/>
      <property name="format" value="^[^&quot;]*\bMath\.(exp|expm1|log|log1p|log10|pow|cbrt|sin|cos)\("/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="The results of Math vary between JVMs. Use StrictMath."/>
    </module>
    <module name="SuppressionXpathSingleFilter">
      <property name="id" value="sameBitsEverywhere"/>
      <property name="files" value="sample-project|src-it|src.test|src.benchmark"/>
    </module>
  </module>
</module>
