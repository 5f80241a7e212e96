/** Writes finished results as an HTML page, CSV and JSON. */
package io.github.avgkernel.report;
