/** A generated class as data: constants, arrays and methods, with plain-text documentation. */
package io.github.avgkernel.codegen.ir;
