/** The machinery of the ℓ1 baselines and of matching pursuit. */
package org.alphamp.internal.l1;
