package org.alphamp.notebook;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.UnresolvedReferenceException;
import org.jspecify.annotations.Nullable;

/**
 * Explains the mistakes in a notebook's code. Left to itself, JShell accepts a method that uses an
 * unknown name or calls another with the wrong arguments.
 */
final class Mistakes {
  /** Of a stack trace. Tuned for the reader. */
  private static final int MOST_PLACES = 8;

  private final JShell shell;
  private final Versions versions;
  private final List<DeclarationSnippet> declared = new ArrayList<>(); // by the running cell
  private boolean failed;

  Mistakes(JShell shell) {
    this.shell = shell;
    versions = new Versions(shell);
    shell.onSnippetEvent(this::see);
  }

  /** Ends a cell with its message alone, in place of the kernel's own stack trace. */
  @SuppressWarnings("OverrideThrowableToString") // the kernel prints that
  static final class Explained extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Explained(String message) {
      super(message, null, false, false);
    }

    @Override
    public String toString() {
      return String.valueOf(getMessage());
    }
  }

  private void see(SnippetEvent event) {
    if (event.causeSnippet() != null) {
      return;
    }
    failed |= event.exception() != null || event.status() == Snippet.Status.REJECTED;
    if (event.snippet() instanceof DeclarationSnippet made && event.status().isActive()) {
      declared.add(made);
    }
    if (event.exception() instanceof UnresolvedReferenceException unresolved) {
      throw new Explained(fault(unresolved.getSnippet()));
    }
    // The kernels signal an interrupt by a class name that has a space.
    if (event.exception() instanceof EvalException thrown
        && !thrown.getExceptionClassName().contains(" ")) {
      throw new Explained(story(thrown));
    }
  }

  /**
   * What there is to say at the end of a cell.
   *
   * @param complete whether the code closes all that it opens
   * @param cell what the front end calls the cell, if it tells
   */
  List<String> after(String code, boolean complete, @Nullable Object cell) {
    List<String> remarks = new ArrayList<>();
    if (failed || !complete) {
      remarks.addAll(versions.dropUnreplaced(code));
    }
    remarks.addAll(versions.settle(declared, cell));
    declared.stream()
        .filter(made -> shell.status(made).isActive() && shell.status(made) != Snippet.Status.VALID)
        .forEach(made -> remarks.add(fault(made)));
    declared.clear();
    failed = false;
    return remarks;
  }

  /** Why a declaration that JShell has accepted cannot run. */
  private String fault(DeclarationSnippet made) {
    List<String> unknown = shell.unresolvedDependencies(made).toList();
    if (!unknown.isEmpty()) {
      return made.name()
          + " uses what is not defined: "
          + String.join(", ", unknown)
          + ". Check the spelling, or run the cell that defines it.";
    }
    String errors =
        shell
            .diagnostics(made)
            .map(error -> error.getMessage(Locale.ROOT).replace(" in class  ", " "))
            .collect(Collectors.joining("\n"));
    if (errors.contains("method " + made.name() + " cannot")) {
      errors += "\nOn JDK 17, a cell's method cannot call another of the same name.";
    }
    return made.name() + " does not compile: " + errors;
  }

  /** The exception and its causes, each with the lines of the cells that led to it. */
  private String story(EvalException thrown) {
    String type = thrown.getExceptionClassName();
    String message = thrown.getMessage() == null ? "" : thrown.getMessage();
    if (type.equals(Explained.class.getName())) {
      return message; // from a file that this cell loads
    }
    Set<String> places = new LinkedHashSet<>(); // a recursion repeats them
    StackTraceElement[] frames = thrown.getStackTrace();
    for (int i = 0; i < frames.length; i++) {
      if (inCell(frames[i])) {
        places.add(place(frames[i]));
      } else if (i + 1 < frames.length && inCell(frames[i + 1])) {
        places.add(frames[i].getClassName() + "." + frames[i].getMethodName());
      }
    }
    StringBuilder story = new StringBuilder(message.isEmpty() ? type : type + ": " + message);
    places.stream().limit(MOST_PLACES).forEach(place -> story.append("\n  in ").append(place));
    if (thrown.getCause() instanceof EvalException cause) {
      story.append("\nCaused by ").append(story(cause));
    }
    return story.toString();
  }

  /** JShell names such a frame's file after its snippet, as in "#12". */
  private static boolean inCell(StackTraceElement frame) {
    return frame.getFileName() != null && frame.getFileName().startsWith("#");
  }

  private String place(StackTraceElement frame) {
    String method = frame.getMethodName();
    String line =
        shell
            .snippets()
            .filter(snippet -> ("#" + snippet.id()).equals(frame.getFileName()))
            .reduce((earlier, later) -> later) // the versions of a method share their number
            .stream()
            .flatMap(
                snippet -> snippet.source().lines().skip(Math.max(0, frame.getLineNumber() - 1)))
            .filter(text -> !text.isBlank())
            .findFirst()
            .orElse("");
    return (method.isEmpty() || method.contains("$") ? "the line" : method) + ": " + line.strip();
  }
}
