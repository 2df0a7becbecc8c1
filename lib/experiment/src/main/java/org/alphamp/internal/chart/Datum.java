package org.alphamp.internal.chart;

/**
 * One point of a sweep's curve or of its theory, as the files that hold a figure's data give it.
 *
 * @param low with high, the ends of the interval of y
 * @param share what a heat map's cell shows, and otherwise NaN
 * @param trials 0 for a theory
 */
public record Datum(
    double x, double y, double low, double high, double share, long trials, Origin origin) {}
