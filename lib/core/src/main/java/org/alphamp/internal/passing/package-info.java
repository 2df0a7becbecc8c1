/** The stages that Algorithm 1, AMP, VAMP and EP are built from. */
package org.alphamp.internal.passing;
