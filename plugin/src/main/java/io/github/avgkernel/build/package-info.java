/** Settings in, files out. The goals and the command line both run this. */
package io.github.avgkernel.build;
