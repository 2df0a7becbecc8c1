package org.alphamp.io;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An array that a file holds, before it is read.
 *
 * @param kind empty for real numbers, or else "complex" or what it holds instead of numbers
 * @param nested whether it lies in a struct, a cell or a group
 */
record Variable(List<Long> sides, String kind, boolean nested, Content content) {
  static final String TEXT = "text";
  static final String LINK = "a link";
  static final String UNREAD = "not read";

  /** Reads the entries. */
  interface Content {
    Grid read(Slice slice) throws IOException;
  }

  static Variable numeric(List<Long> sides, boolean complex, boolean nested, Content content) {
    return new Variable(sides, complex ? "complex" : "", nested, content);
  }

  /** One that cannot be read. */
  static Variable other(String kind, boolean nested) {
    return refused(
        kind, nested, "the variable holds " + kind + ". Save its numbers as a plain array");
  }

  /** The same, with a message of its own. */
  static Variable refused(String kind, boolean nested, String message) {
    Content none =
        slice -> {
          throw new IllegalArgumentException(message);
        };
    return new Variable(List.of(), kind, nested, none);
  }

  /** Whether it may be data, and not only tell of them. */
  boolean counts() {
    return !kind.equals(TEXT) && !kind.equals(LINK);
  }

  boolean complex() {
    return kind.equals("complex");
  }

  /**
   * Whether this is a proper vector, or else a proper matrix or a stack. A scalar is neither, and
   * one that is not read may be either.
   */
  boolean fits(boolean vector) {
    long proper = sides.stream().filter(side -> side > 1).count();
    return kind.equals(UNREAD) || (!sides.contains(0L) && (vector ? proper == 1 : proper > 1));
  }

  @Override
  public String toString() {
    String size = sides.stream().map(String::valueOf).collect(Collectors.joining("×"));
    return (size + kind).isEmpty() ? "1×1" : (size + " " + kind).strip();
  }
}
