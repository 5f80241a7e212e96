/**
 * The user's files of numbers, in the layouts that people and programs write.
 *
 * <p>The claim: a file gives a complete grid, with each number exactly as it is written and a
 * sentence on how it was read, or an error with the line and the remedy. No point is filled in, but
 * by mirroring a triangle. A row that could be either a point or a heading is refused.
 *
 * <p>{@code DataText} finds the encoding and the cells. {@code DataFile} chooses the layout, which
 * {@code DataColumns} or {@code DataMatrix} reads, and {@code DataPoints} checks the grid.
 */
package io.github.avgkernel.config.data;
