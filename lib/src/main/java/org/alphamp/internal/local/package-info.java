/** Search at any size: windows, chains of changes, and sampling among the rivals that they meet. */
package org.alphamp.internal.local;
