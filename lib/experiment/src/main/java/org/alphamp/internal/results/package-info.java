/** Tallies of trials, and the file that keeps them. It knows nothing of charts or solvers. */
package org.alphamp.internal.results;
