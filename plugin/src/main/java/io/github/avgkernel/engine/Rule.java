package io.github.avgkernel.engine;

import io.github.avgkernel.numeric.quadrature.LaguerreRule;

/**
 * A computed rule.
 *
 * @param request what was asked for
 * @param points its nodes and weights
 */
public record Rule(RuleRequest request, LaguerreRule points) implements Result {}
