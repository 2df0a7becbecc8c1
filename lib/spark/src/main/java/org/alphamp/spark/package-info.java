/** Runs the trials of a sweep on Apache Spark. */
package org.alphamp.spark;
