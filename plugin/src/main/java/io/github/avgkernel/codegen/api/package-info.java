/** Each kind of class: its public members, and their words. */
package io.github.avgkernel.codegen.api;
