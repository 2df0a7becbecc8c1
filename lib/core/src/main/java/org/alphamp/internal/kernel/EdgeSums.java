package org.alphamp.internal.kernel;

/**
 * What step 3 of Algorithm 1 needs of the messages to one measurement.
 *
 * @param fit Σ ψξ
 * @param variance Σ τ
 */
public record EdgeSums(double fit, double variance) {}
