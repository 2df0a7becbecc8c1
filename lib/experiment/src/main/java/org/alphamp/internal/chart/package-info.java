/** Turns series of numbers into pictures. It knows nothing of sweeps. */
package org.alphamp.internal.chart;
