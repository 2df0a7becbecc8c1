/**
 * The format of a results file, and the releases whose tallies must be kept apart. It knows nothing
 * of charts or solvers.
 */
package org.alphamp.internal.results;
