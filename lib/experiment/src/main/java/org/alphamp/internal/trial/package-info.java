/** Draws the trials of a scenario, and scores an answer to one. */
package org.alphamp.internal.trial;
