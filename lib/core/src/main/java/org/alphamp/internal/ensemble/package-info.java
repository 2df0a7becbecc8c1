/**
 * How far a matrix, or a family of them, is like the random ones that message passing and state
 * evolution assume.
 */
package org.alphamp.internal.ensemble;
