package org.alphamp.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Memory;

/** The lines of a text file, in whichever encoding, and whether a line break ends the last. */
record TextFile(List<Line> lines, boolean terminated) {
  /** A line that is not blank, numbered from 1. A quoted cell may carry it on to a later one. */
  record Line(int number, int last, String text) {
    Line(int number, String text) {
      this(number, number, text);
    }

    String at(int column) {
      return "line " + number + ", column " + (column + 1);
    }
  }

  private static final String BINARY =
      "the file is no .npy, .npz, .mat, HDF5 or .xlsx. Save it as one of these";

  /** A tuned limit against a damaged file. */
  private static final int MOST_BLANK = 5_000_000;

  private static final String QUOTED = "(?:[^\"]|\"\")*+";

  static TextFile read(Path file) throws IOException {
    long size = Files.size(file);
    Memory.guard((double) size, () -> "the text", "Save it as .npy", () -> size);
    List<Line> lines = new ArrayList<>();
    scan(file, line -> lines.add(joined(lines, line)));
    return new TextFile(lines, isTerminated(file));
  }

  /** A line that closes a quoted cell takes in the lines back to the one that opened it. */
  private static Line joined(List<Line> lines, Line line) {
    boolean closes = line.text.contains("\"") && line.text.matches(QUOTED + "\"([,;|\\s].*)?");
    int end = lines.size();
    for (int n = end - 1; closes && n >= Math.max(0, end - 20); n--) {
      Line top = lines.get(n);
      boolean open = top.text.chars().filter(c -> c == '"').count() % 2 == 1;
      if (open && top.text.matches("((?![#%]).*[,;|\\s])?\"" + QUOTED)) {
        String text = String.join(" ", lines.subList(n, end).stream().map(Line::text).toList());
        lines.subList(n, end).clear();
        return new Line(top.number, line.number, text + " " + line.text);
      }
    }
    return line;
  }

  static boolean isTerminated(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - 4));
      return new String(in.readAllBytes(), charset(file)).matches("(?s).*\\s");
    }
  }

  /** Hands over one line after another, for as long as the reader returns true. */
  static void scan(Path file, Predicate<Line> reader) throws IOException {
    Charset charset = charset(file);
    try (var in = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset))) {
      int number = 0;
      int blank = 0;
      for (String raw = in.readLine(); raw != null; raw = in.readLine()) {
        Interrupts.poll();
        number++;
        Checks.require(raw.indexOf(0) < 0, "line %d is not text, and %s", number, BINARY);
        String text = plain(charset.equals(StandardCharsets.ISO_8859_1) ? decode(raw) : raw);
        blank = text.isBlank() ? blank + 1 : 0;
        Checks.require(blank < MOST_BLANK, "the file has %d blank lines in a row", MOST_BLANK);
        if (blank == 0 && !reader.test(new Line(number, text))) {
          return;
        }
      }
    }
  }

  /** By the byte-order mark or the zero bytes. Latin-1 stands for bytes yet to be decoded. */
  private static Charset charset(Path file) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
    }
    if (start.matches("(?s)(\377\376|.\0)\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.matches("(?s)\0\0(\376\377|\0.)")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.matches("(?s)(\377\376|.\0|...\0).*")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("(?s)(\376\377|\0|..\0).*")
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.ISO_8859_1;
  }

  /** UTF-8 if it is valid. Digits are the same in every legacy code page, so one serves for all. */
  private static String decode(String raw) {
    byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.indexOf(0xFFFD) < 0 ? text : new String(bytes, Charset.forName("windows-1252"));
  }

  /**
   * Without byte-order and end-of-file marks, and with a hyphen for a minus sign or an en dash.
   * NumPy 2 prints a number within the name of its type.
   */
  private static String plain(String raw) {
    String text = raw.contains("np.") ? raw.replaceAll("np\\.[a-z]+\\d+\\(([^()]*)\\)", "$1") : raw;
    return text.replace("\uFEFF", "").replace("\32", "").replace('−', '-').replace('–', '-');
  }
}
