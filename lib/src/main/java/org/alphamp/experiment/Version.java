package org.alphamp.experiment;

/** The library's version, for results files. A test holds it equal to the one in the POM. */
final class Version {
  static final String CURRENT = "1.0.0";

  private Version() {}
}
