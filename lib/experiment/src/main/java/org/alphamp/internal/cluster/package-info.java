/** Sends a sweep's trials to other machines. The Spark module plugs in here. */
package org.alphamp.internal.cluster;
