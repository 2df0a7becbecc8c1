/**
 * Plain data: the posterior that every solver approximates, and what a solver believes about it.
 */
package org.alphamp.internal.model;
