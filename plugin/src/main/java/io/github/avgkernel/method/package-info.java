/** The numerical methods, of which the engine chooses one. */
package io.github.avgkernel.method;
