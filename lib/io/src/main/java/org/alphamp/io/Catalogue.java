package org.alphamp.io;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;

/** The variables of a file, and the choice among them. */
final class Catalogue {
  // All are tuned: two limits against a damaged file, and the names that a message shows.
  private static final int MOST = 200_000;
  private static final int DEEPEST = 100;
  private static final int SHOWN = 12;
  private static final Pattern SUBSCRIPT = Pattern.compile("(.*?) *(\\([^(]*\\)|\\[[^\\[]*])");

  /** The names of a pandas frame's columns of one type, and those that suggest an index. */
  private static final Predicate<String> BLOCK =
      Pattern.compile("\\.block\\d+_values$").asPredicate();

  private static final Predicate<String> INDEX =
      Pattern.compile("(?i)(^|\\.)(index|indices|idx|axis\\d|block\\d+_items|time$|t$)")
          .asPredicate();

  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final boolean matlab;
  private int visited;

  /** Messages write subscripts as MATLAB does, or else as NumPy does. */
  Catalogue(boolean matlab) {
    this.matlab = matlab;
  }

  void add(String name, Variable variable) {
    variables.put(name, variable);
  }

  /** Counts one more array or container, at this depth of nesting. */
  void visit(int depth) {
    Interrupts.poll();
    Checks.require(
        ++visited <= MOST && depth <= DEEPEST,
        "the file has over %d arrays, or nests them over %d deep. Save the variable by itself",
        MOST,
        DEEPEST);
  }

  /** Reads the named variable or slice, or else the only variable of a fitting shape. */
  Grid read(Request request) throws IOException {
    String asked = request.variable() == null ? choose(request) : request.variable();
    Matcher parts = SUBSCRIPT.matcher(asked);
    boolean sliced = !variables.containsKey(asked) && parts.matches();
    String name = sliced ? parts.group(1) : asked;
    Variable variable = variables.get(name);
    if (variable == null) {
      variable = variables.get(name.replaceFirst("^/", "").replace('/', '.'));
    }
    if (variable == null) {
      Checks.require(
          !variables.containsKey(""), "the file's only array has no name: leave the name out");
      throw refusal("there is no array '" + name + "'. The file holds " + this, name, request);
    }
    Slice slice = new Slice(variable, sliced ? parts.group(2) : "");
    Checks.require(
        !slice.isStack(),
        "%s is a stack of %s. To read its first slice, call %s",
        name.isEmpty() ? "the array" : name,
        variable,
        request.named(name + Slice.first(variable.sides(), request.vector(), matlab)));
    return variable.content().read(slice);
  }

  /** What lies in a struct or a group is taken unasked only if no numbers lie outside. */
  private String choose(Request request) {
    List<String> blocks = names(v -> !v.sides().isEmpty()).stream().filter(BLOCK).toList();
    Checks.require(
        blocks.size() < 2 || blocks.stream().allMatch(name -> name.endsWith("k0_values")),
        "a pandas DataFrame keeps its columns of each type apart. Save frame.astype(float) instead");
    List<String> all = names(Variable::counts);
    boolean inside = names(v -> !v.nested() && v.counts()).isEmpty();
    List<String> fitting = names(v -> v.nested() == inside && v.fits(request.vector()));
    if (all.size() == 1 || fitting.size() == 1) {
      return (all.size() == 1 ? all : fitting).get(0);
    }
    throw refusal("the file holds " + this, "", request);
  }

  /** Suggests a fitting variable: if possible no index, and one whose name holds the given one. */
  private IllegalArgumentException refusal(String cause, String like, Request request) {
    Pattern alike = Pattern.compile(like, Pattern.LITERAL | Pattern.CASE_INSENSITIVE);
    String advice =
        names(v -> v.fits(request.vector()) && !v.sides().isEmpty()).stream()
            .min(
                Comparator.comparing(INDEX::test)
                    .thenComparing(name -> !alike.matcher(name).find()))
            .map(name -> readable(name, Objects.requireNonNull(variables.get(name))))
            .map(name -> "Name the variable: " + request.named(name))
            .orElse(request.vector() ? "It has no vector" : "It has no matrix");
    return new IllegalArgumentException(cause + ". " + advice);
  }

  private String readable(String name, Variable variable) {
    return new Slice(variable, "").isStack()
        ? name + Slice.first(variable.sides(), false, matlab)
        : name;
  }

  private List<String> names(Predicate<Variable> test) {
    return variables.entrySet().stream()
        .filter(entry -> test.test(entry.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  @Override
  public String toString() {
    String more = variables.size() > SHOWN ? ", …}" : "}";
    return variables.isEmpty()
        ? "no array"
        : variables.entrySet().stream()
            .limit(SHOWN)
            .map(String::valueOf)
            .collect(Collectors.joining(", ", "{", more));
  }
}
