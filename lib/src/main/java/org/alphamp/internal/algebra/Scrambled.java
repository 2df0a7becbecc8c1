package org.alphamp.internal.algebra;

/**
 * A matrix that the library drew at random, so that two of its columns are alike only by chance.
 */
public interface Scrambled {}
