package org.alphamp.matrix;

/** One of the library's families. */
record NamedFamily(String name, MatrixFamily rule) implements MatrixFamily {
  @Override
  public MeasurementMatrix draw(int rows, int columns, long seed) {
    return rule.draw(rows, columns, seed);
  }

  @Override
  public String toString() {
    return name;
  }
}
