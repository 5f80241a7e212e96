package io.github.avgkernel.config;

import io.github.avgkernel.engine.Request;

/**
 * A class to generate.
 *
 * @param className its simple name
 * @param request what it holds
 */
public record Entry(String className, Request request) {}
