package org.alphamp.internal.sweep;

import java.io.Serializable;
import java.util.Map;
import org.alphamp.internal.tally.Failure;
import org.alphamp.internal.tally.Tally;
import org.jspecify.annotations.Nullable;

/** How one solver did in one trial, each metric's value by name, and how long it took. */
public record Outcome(
    Tally tally, Map<String, Double> metrics, @Nullable Failure failure, long nanos)
    implements Serializable {}
