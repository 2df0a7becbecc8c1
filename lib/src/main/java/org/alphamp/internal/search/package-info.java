/** Enumeration, tree search and descent: searches that see a whole problem at once. */
package org.alphamp.internal.search;
