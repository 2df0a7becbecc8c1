/** Beam search and descent over a finite set of signals, on a quadratic energy. */
package org.alphamp.internal.search;
