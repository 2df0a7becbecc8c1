/** Sums over trials, the rates that they give, and the intervals of those. */
package org.alphamp.internal.tally;
