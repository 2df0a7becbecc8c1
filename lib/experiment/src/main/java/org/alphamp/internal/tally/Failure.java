package org.alphamp.internal.tally;

import java.io.Serializable;

/** The first trial in which a solver threw, and what it said. */
public record Failure(long trial, String message) implements Serializable {}
