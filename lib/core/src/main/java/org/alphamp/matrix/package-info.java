/**
 * The matrix Ψ of v = Ψb + n, stored or implicit. Start from {@link org.alphamp.matrix.Matrices}.
 */
package org.alphamp.matrix;
