/** Tests of whether an answer fits the measurements, and whether the model does. */
package org.alphamp.internal.diagnostic;
