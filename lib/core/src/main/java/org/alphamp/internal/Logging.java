package org.alphamp.internal;

import java.util.List;

/** Tablesaw and jHDF log through SLF4J, which complains at its start if no logger is installed. */
public final class Logging {
  private static final List<String> LOGGERS =
      List.of(
          "META-INF/services/org.slf4j.spi.SLF4JServiceProvider",
          "org/slf4j/impl/StaticLoggerBinder.class");

  private Logging() {}

  /** Spares a program that has no logger that complaint. One that has a logger is left alone. */
  public static void allowNone() {
    if (LOGGERS.stream()
        .allMatch(name -> Logging.class.getClassLoader().getResource(name) == null)) {
      System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    }
  }
}
