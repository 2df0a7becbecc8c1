/** Factorisations, iterative solves and projections, on plain arrays. */
package org.alphamp.internal.algebra;
