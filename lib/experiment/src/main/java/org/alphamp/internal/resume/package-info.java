/** Ties a sweep to its results file, and tells whether the two belong together. */
package org.alphamp.internal.resume;
