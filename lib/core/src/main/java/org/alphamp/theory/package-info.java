/**
 * What large random problems should do: {@link org.alphamp.theory.StateEvolution} predicts AMP, and
 * {@link org.alphamp.theory.Bounds} has the limits that hold for other methods too.
 */
package org.alphamp.theory;
