/**
 * Recovers b from v = Ψb + n. A {@link org.alphamp.solver.Solver} from {@link
 * org.alphamp.solver.Solvers} turns a {@link org.alphamp.solver.Problem} into a {@link
 * org.alphamp.solver.Recovery}. Equation numbers are those of Müller, Sejdinovic and Piechocki,
 * "Approximate Message Passing under Finite Alphabet Constraints".
 */
package org.alphamp.solver;
