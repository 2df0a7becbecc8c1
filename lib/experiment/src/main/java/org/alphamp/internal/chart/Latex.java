package org.alphamp.internal.chart;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Text that LaTeX prints as it stands, under any engine and with no package. */
public final class Latex {
  /** Each character with its command. Letters and digits need none, and Greek has a rule. */
  private static final String COMMANDS =
      """
      \\ \\textbackslash  ^ \\textasciicircum  ~ \\textasciitilde  < \\textless  > \\textgreater
      | \\textbar  ` \\textasciigrave  % \\%  _ \\_  $ $\\$$  & \\&  # \\#  { \\{  } \\}  [ [  ] ]  * *
      " \\texttt{"}  − $-$  · $\\cdot$  × $\\times$  ± $\\pm$  ‖ $\\|$  ≤ $\\leq$  ≥ $\\geq$  ≠ $\\neq$
      ≈ $\\approx$  ∞ $\\infty$  √ $\\surd$  ∈ $\\in$  ∑ $\\sum$  ∂ $\\partial$  ∝ $\\propto$
      ′ $'$  → $\\to$  ℓ $\\ell$  ⟨ $\\langle$  ⟩ $\\rangle$  µ $\\mu$  λ $\\lambda$  Λ $\\Lambda$
      ε $\\varepsilon$  ϵ $\\epsilon$  ς $\\varsigma$  φ $\\varphi$  ϕ $\\phi$  ϑ $\\vartheta$  ο $o$
      Α A  Β B  Ε E  Ζ Z  Η H  Ι I  Κ K  Μ M  Ν N  Ο O  Ρ P  Τ T  Χ X
      """;

  private static final Map<String, String> COMMAND_OF =
      Pattern.compile("(\\S) (\\S+)")
          .matcher(COMMANDS)
          .results()
          .collect(Collectors.toMap(pair -> pair.group(1), pair -> pair.group(2)));

  /** A run of superscripts, one of subscripts, or else one character. */
  private static final Pattern PIECE = Pattern.compile("([⁰¹²³⁴-⁹⁺⁻ⁿᵀᴴ]+)|([₀-₉₊₋ₐ-ₜᵢⱼ]+)|.");

  private Latex() {}

  /** Any other script, such as Chinese, stays as it is, and needs a document that can set it. */
  public static String text(String plain) {
    return PIECE
        .matcher(Panel.oneLine(plain))
        .replaceAll(piece -> Matcher.quoteReplacement(command(piece)))
        .replaceAll("-(?=-)|'(?=')|,(?=,)", "$0{}"); // which would join in a ligature
  }

  private static String command(MatchResult piece) {
    String one = piece.group();
    if (piece.group(1) != null || piece.group(2) != null) {
      String level = piece.group(1) != null ? "\\textsuperscript{" : "\\textsubscript{";
      return level + text(Normalizer.normalize(one, Normalizer.Form.NFKC)) + "}";
    }
    if (COMMAND_OF.containsKey(one)) {
      return "{" + COMMAND_OF.get(one) + "}";
    }
    if (one.matches("[α-ωΑ-ΡΣ-Ω]")) {
      String name = Character.getName(one.charAt(0)).replaceFirst(".* ", ""); // such as ALPHA
      int capitals = Character.isUpperCase(one.charAt(0)) ? 1 : 0;
      String small = name.substring(capitals).toLowerCase(Locale.ROOT);
      return "{$\\" + name.substring(0, capitals) + small + "$}";
    }
    return one;
  }

  /** A number as a table or a tick prints it, such as "-1.5e-3" or "< 0.02", as a formula. */
  public static String number(String printed) {
    String plain = printed.replace('−', '-').replace("Infinity", "\\infty");
    return plain.matches("(< )?-?([\\d.]+(e-?\\d+)?|\\\\infty)")
        ? "$" + plain.replaceFirst("e(-?\\d+)", "\\\\times10^{$1}") + "$"
        : text(printed);
  }
}
