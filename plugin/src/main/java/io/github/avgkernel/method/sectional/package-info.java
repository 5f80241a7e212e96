/** The coefficients of Smoluchowski's equation on a grid of sections. */
package io.github.avgkernel.method.sectional;
