/** The command line of avgkernel.jar. It reads the settings from a file, and needs no Maven. */
package io.github.avgkernel.build.cli;
