/** Search at any size: blocks of entries that a beam searches in turn, and simulated annealing. */
package org.alphamp.internal.local;
