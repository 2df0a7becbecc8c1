/** The posterior that every solver approximates, what a solver believes, and the test of fit. */
package org.alphamp.internal.model;
