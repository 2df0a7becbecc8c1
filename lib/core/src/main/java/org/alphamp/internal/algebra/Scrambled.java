package org.alphamp.internal.algebra;

/** Release 1.2.0's name for {@link RandomEnsemble}. It stays because a public class showed it. */
public interface Scrambled {}
