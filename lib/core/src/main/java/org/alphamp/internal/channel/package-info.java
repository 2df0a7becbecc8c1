/**
 * The likelihood p(v | z) of z = Ψb, which the literature on GAMP calls the output channel, in its
 * four cases.
 */
package org.alphamp.internal.channel;
