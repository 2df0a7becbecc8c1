/** A sweep's results as points and curves, and the tables and series that show them. */
package org.alphamp.internal.curve;
