package org.alphamp.internal.algebra;

/**
 * A matrix that the library drew at random for AMP, so that it needs no test of how random it is.
 */
public interface RandomEnsemble extends Scrambled {}
