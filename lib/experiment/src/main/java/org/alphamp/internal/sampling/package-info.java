/**
 * The proposals of importance sampling, and what a sample of matrices shows of their family. It
 * knows nothing of scenarios or solvers.
 */
package org.alphamp.internal.sampling;
