package org.alphamp.internal.results;

import java.util.List;

/**
 * The content of a results file.
 *
 * @param library the versions that have added trials, separated by spaces
 * @param swept the name of the swept parameter
 * @param revision the user's label for their own code, or empty
 * @param name what tables and charts call the scenario
 */
public record Saved(
    String library, long seed, String swept, String revision, String name, List<Entry> entries) {}
