/**
 * Machinery that the other packages share. <b>It is outside the API promise:</b> its types are
 * public only because Java has no other way to share them, and any release may change them.
 */
package org.alphamp.internal;
