/**
 * Keeps a directory of generated sources in step with a configuration, and touches nothing else.
 */
package io.github.avgkernel.build.output;
