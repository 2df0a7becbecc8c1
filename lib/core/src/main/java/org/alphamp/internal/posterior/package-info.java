/** Makes beliefs from evidence, and new ones from them: mixed, joined, or conditioned on K. */
package org.alphamp.internal.posterior;
