package org.alphamp.io;

import org.alphamp.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * Settles what a text file leaves open. Start from {@link #detect()} and state only what a message
 * asks for, as in {@code TextFormat.detect().decimalMark(',')}. A setting returns a new object.
 */
public final class TextFormat {
  /** A character that is not stated. */
  static final char OPEN = 0;

  final char delimiter;
  final char decimalMark;
  final @Nullable Boolean header;
  final @Nullable Boolean indexColumn;

  private TextFormat(
      char delimiter, char decimalMark, @Nullable Boolean header, @Nullable Boolean indexColumn) {
    this.delimiter = delimiter;
    this.decimalMark = decimalMark;
    this.header = header;
    this.indexColumn = indexColumn;
  }

  /** States nothing: all is found from the file. */
  public static TextFormat detect() {
    return new TextFormat(OPEN, OPEN, null, null);
  }

  /** What stands between cells: one of , ; | : or a tab, or a space for any run of blanks. */
  public TextFormat delimiter(char delimiter) {
    Checks.require(
        ",;|:\t ".indexOf(delimiter) >= 0,
        "the delimiter must be one of , ; | : or a tab or a space, but is '%s'",
        delimiter);
    return new TextFormat(delimiter, decimalMark, header, indexColumn);
  }

  /** A point or a comma. The other of the two may then group thousands. */
  public TextFormat decimalMark(char mark) {
    Checks.require(
        mark == '.' || mark == ',', "the decimal mark must be '.' or ',', but is '%s'", mark);
    return new TextFormat(delimiter, mark, header, indexColumn);
  }

  /** Whether the first row, below any title and comments, names the columns. */
  public TextFormat header(boolean present) {
    return new TextFormat(delimiter, decimalMark, present, indexColumn);
  }

  /** Whether the first column numbers or names the rows. */
  public TextFormat indexColumn(boolean present) {
    return new TextFormat(delimiter, decimalMark, header, present);
  }

  /** The call that makes this format. */
  @Override
  public String toString() {
    return "TextFormat.detect()"
        + (delimiter == OPEN ? "" : ".delimiter('" + (delimiter == '\t' ? "\\t" : delimiter) + "')")
        + (decimalMark == OPEN ? "" : ".decimalMark('" + decimalMark + "')")
        + (header == null ? "" : ".header(" + header + ")")
        + (indexColumn == null ? "" : ".indexColumn(" + indexColumn + ")");
  }
}
