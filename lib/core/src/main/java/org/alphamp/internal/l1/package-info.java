/** The machinery of the ℓ1 baselines. */
package org.alphamp.internal.l1;
