package io.github.avgkernel.build;

import java.util.function.Consumer;

/**
 * Where a run tells the user what it does. Several threads may write at once.
 *
 * @param info takes a line on the work
 * @param warning takes one on a likely mistake
 */
public record BuildLog(Consumer<String> info, Consumer<String> warning) {}
