/** The prefactors of a homogeneous kernel, and the paper's estimate of them. */
package io.github.avgkernel.method.homogeneous;
