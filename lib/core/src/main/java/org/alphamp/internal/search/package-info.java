/** Enumeration and tree search: searches that see a whole problem at once. */
package org.alphamp.internal.search;
