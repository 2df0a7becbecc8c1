/** Restates a model as simpler ones: whitened, linearised, centred, or in independent parts. */
package org.alphamp.internal.reduction;
