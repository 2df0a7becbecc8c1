/**
 * Monte Carlo experiments and their charts. A {@link org.alphamp.experiment.Scenario} says how a
 * trial is drawn, a {@link org.alphamp.experiment.Sweep} runs solvers on many trials, and {@link
 * org.alphamp.experiment.Curves} holds the error rates.
 */
package org.alphamp.experiment;
