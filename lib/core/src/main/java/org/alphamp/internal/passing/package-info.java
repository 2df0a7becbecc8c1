/** The stages that AMP, VAMP and EP are built from. */
package org.alphamp.internal.passing;
