package org.alphamp.internal.curve;

/** A prediction that can overlay a sweep's chart. */
public enum Overlay {
  STATE_EVOLUTION("state evolution"),
  BOUND("interference-free bound");

  public final String label;

  Overlay(String label) {
    this.label = label;
  }
}
