/** The machinery of orthogonal matching pursuit. */
package org.alphamp.internal.greedy;
