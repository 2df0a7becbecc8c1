/**
 * What solvers ask of a prior: its moments, its slab, and its denoiser for several snapshots. It
 * knows nothing of measurements.
 */
package org.alphamp.internal.denoiser;
