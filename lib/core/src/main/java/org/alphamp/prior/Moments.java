package org.alphamp.prior;

/**
 * The first two moments of a real entry.
 *
 * @param mean the paper's ξ
 * @param variance the paper's τ
 */
public record Moments(double mean, double variance) {}
