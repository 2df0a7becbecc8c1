package org.alphamp.internal.sampling;

/** How importance sampling drew a trial, and what it may have missed there. */
public record Sample(Importance.Draw draw, Audit audit) {}
