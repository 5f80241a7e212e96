/** Turns a configuration into checked requests, or into a list of all its mistakes. */
package io.github.avgkernel.config;
