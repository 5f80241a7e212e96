/** The goals. This is the only package that knows Maven. */
package io.github.avgkernel.build.maven;
