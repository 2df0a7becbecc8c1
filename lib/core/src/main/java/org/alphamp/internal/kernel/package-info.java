/** The inner loops, each as a pair of twins: one in plain Java and one on the Vector API. */
package org.alphamp.internal.kernel;
