package org.alphamp.internal.results;

/** The first trial in which a solver threw, and what it said. */
public record Failure(long trial, String message) {}
