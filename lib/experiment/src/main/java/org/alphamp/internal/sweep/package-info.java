/** Runs a sweep's trials on the threads of this machine, and counts them in order. */
package org.alphamp.internal.sweep;
