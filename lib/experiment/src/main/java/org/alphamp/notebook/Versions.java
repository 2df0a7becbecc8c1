package org.alphamp.notebook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.MethodSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the earlier version of an edited method from running unnoticed. JShell goes on using it if
 * the new one does not compile or has other parameters, and in every lambda that was made before.
 */
final class Versions {
  /** A lambda, or the body of an anonymous class. */
  private static final Pattern CODE = Pattern.compile("->|\\) *\\{");

  private final JShell shell;
  private final Map<Snippet, Object> cells = new HashMap<>(); // where each method was declared

  // Since the last cell that declared a method: the names of those that JShell compiled again, and
  // the sources of those that it gave up.
  private final Set<String> recompiled = new HashSet<>();
  private final Set<String> replaced = new HashSet<>();

  Versions(JShell shell) {
    this.shell = shell;
    shell.onSnippetEvent(this::see);
  }

  private void see(SnippetEvent event) {
    if (event.snippet() instanceof MethodSnippet method && event.previousStatus().isActive()) {
      recompiled.add(method.name());
      if (!event.status().isActive()) {
        replaced.add(method.source().strip());
      }
    }
  }

  /** Drops the methods that a failed cell was to replace, and returns a remark on each. */
  List<String> dropUnreplaced(String code) {
    List<String> remarks = new ArrayList<>();
    for (MethodSnippet old : shell.methods().toList()) {
      if (declares(code, old.name()) && !code.contains(old.source().strip())) {
        shell.drop(old);
        remarks.add(old.name() + " is undefined until this cell runs to its end.");
      }
    }
    return remarks;
  }

  /** Whether a line starts with a type and then this method's name. */
  private static boolean declares(String code, String method) {
    return Pattern.compile(
            "(?m)^[\\w<][\\w<>\\[\\].,? ]* " + Pattern.quote(method) + "\\b *(?!\\s*[=;])")
        .matcher(code)
        .find();
  }

  /**
   * Ends a cell. Each of its methods replaces those of that name from its earlier runs. Returns a
   * remark on each variable that still holds an earlier version.
   */
  List<String> settle(List<DeclarationSnippet> declared, @Nullable Object cell) {
    List<DeclarationSnippet> methods =
        declared.stream().filter(MethodSnippet.class::isInstance).toList();
    if (methods.isEmpty()) {
      return List.of();
    }
    for (DeclarationSnippet made : methods) {
      replaced.remove(made.source().strip()); // it was only run again
      if (cell != null) {
        cells.put(made, cell);
        shell
            .methods()
            .filter(old -> old.name().equals(made.name()) && !methods.contains(old))
            .filter(old -> cell.equals(cells.get(old)))
            .toList()
            .forEach(shell::drop);
      }
    }
    List<String> remarks = new ArrayList<>();
    for (VarSnippet variable : shell.variables().toList()) {
      if (!replaced.isEmpty() && !declared.contains(variable) && holdsEdited(variable)) {
        remarks.add(variable.name() + " was made with the earlier code. Run its cell again.");
      }
    }
    recompiled.clear();
    replaced.clear();
    return remarks;
  }

  /** An array or a number keeps no code, whatever made it, and a cell's value is not used again. */
  private boolean holdsEdited(VarSnippet variable) {
    return variable.subKind() != Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND
        && variable.typeName().matches(".*[A-Z].*[^]]")
        && CODE.matcher(variable.source()).find()
        && Pattern.compile("\\W+").splitAsStream(variable.source()).anyMatch(recompiled::contains);
  }
}
