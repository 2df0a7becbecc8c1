/** Reads your own matrices and measurements. Start from {@link org.alphamp.io.DataFiles}. */
package org.alphamp.io;
