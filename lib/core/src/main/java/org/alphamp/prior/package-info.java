/**
 * What is known of an entry of b before it is measured, equation (4), and the denoiser that follows
 * from it. Start from {@link org.alphamp.prior.Prior}.
 */
package org.alphamp.prior;
