/**
 * The proposals of importance sampling, and the checks on what they miss. It knows nothing of
 * scenarios or solvers.
 */
package org.alphamp.internal.sampling;
