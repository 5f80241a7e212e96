package io.github.avgkernel.codegen.print;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JavadocTest {
  @Test
  void keepsTextAsText() {
    assertThat(Javadoc.of("*/ \\u002a <b> & @see {@code $L}").toString())
        .isEqualTo("*&#47; &#92;u002a &lt;b&gt; &amp; &#64;see {&#64;code $L}\n");
  }
}
