package io.github.avgkernel.codegen.model;

import java.util.List;

/**
 * A condition on an argument. How it fails is up to the language.
 *
 * @param name what to call the check
 * @param parameters the argument, then what it is compared with
 * @param holds the condition, which is false for NaN
 * @param expectation what the argument must be, with {} for each further parameter that it shows
 */
public record Guard(String name, List<Method.Input> parameters, Term holds, String expectation) {}
