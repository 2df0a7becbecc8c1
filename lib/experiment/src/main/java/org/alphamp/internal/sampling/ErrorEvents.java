package org.alphamp.internal.sampling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Text;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;

/**
 * The wrong signals b + d that a solver is likeliest to decide in place of b. The difference d is
 * an error event, which messages to the user call a mistake. Here it lies in one entry or in two. b
 * + d fits better than b when nᵀΨd > ‖Ψd‖²/2.
 */
final class ErrorEvents {
  // All are tuned. The draws of weighted trials depend on the first three, so they must stay.
  private static final double NEAR = 2.1; // times the least |d|²: a diagonal neighbour is near
  private static final double FAR = 16; // times the same: no prior makes such a change likely
  private static final int FEW = 160; // near changes, whose pairs are cheap to list
  private static final double MOST_SWAPS = 2e7;

  /**
   * A change of one entry by re + i·im.
   *
   * @param cost the logarithm of how much less likely the prior finds the new symbol
   * @param count what it adds to the number of non-zeros
   * @param energy ‖Ψd‖²
   */
  record Change(
      int entry, double re, double im, double cost, int count, double energy, boolean near) {
    static final Change NONE = new Change(0, 0, 0, 0, 0, 0, false);

    /** The dot product of d with a vector of entries that have so many parts. */
    double dot(double[] x, int parts) {
      return parts == 1 ? re * x[entry] : re * x[2 * entry] + im * x[2 * entry + 1];
    }

    void addTo(double[] x, int parts) {
      x[parts * entry] += re;
      x[parts * entry + parts - 1] += im;
    }
  }

  /** Sees one mistake, with its ‖Ψd‖². The second change may be {@link Change#NONE}. */
  interface Visitor {
    void see(Change first, Change second, double energy);
  }

  final int parts;
  private final MeasurementMatrix psi;
  private final List<Change> singles;
  private final List<Change> firsts; // a pair is one of each
  private final List<Change> seconds;
  private final boolean keepsCount;
  private final Map<Change, double[]> overlaps = new HashMap<>();

  /**
   * Any one entry; and in a small problem, where columns are far from orthogonal, any two
   * neighbours.
   */
  static ErrorEvents any(MeasurementMatrix psi, List<Change> changes, int parts) {
    List<Change> near = changes.stream().filter(Change::near).toList();
    return new ErrorEvents(psi, parts, changes, near.size() <= FEW ? near : List.of(), near, false);
  }

  /** Whether {@link #any} holds pairs. */
  static boolean listsPairs(Transmission sent) {
    return changes(sent.psi(), sent).stream().filter(Change::near).count() <= FEW;
  }

  static ErrorEvents single(MeasurementMatrix psi, List<Change> changes, int parts) {
    return new ErrorEvents(psi, parts, changes, List.of(), List.of(), false);
  }

  /** Those of a solver that uses K: a non-zero becomes another, or swaps places with a zero. */
  static ErrorEvents keepingCount(MeasurementMatrix psi, List<Change> changes, int parts) {
    List<Change> losses = changes.stream().filter(change -> change.count < 0).toList();
    List<Change> gains =
        changes.stream().filter(change -> change.count > 0 && change.near).toList();
    Checks.require(
        (double) losses.size() * gains.size() <= MOST_SWAPS,
        "importance sampling would weigh %s swaps of a non-zero with a zero in each trial, and its limit is %s. Draw independent entries in place of a fixed K",
        Text.number((double) losses.size() * gains.size()),
        Text.number(MOST_SWAPS));
    List<Change> singles = changes.stream().filter(change -> change.count == 0).toList();
    return new ErrorEvents(psi, parts, singles, losses, gains, true);
  }

  private ErrorEvents(
      MeasurementMatrix psi,
      int parts,
      List<Change> singles,
      List<Change> firsts,
      List<Change> seconds,
      boolean keepsCount) {
    this.psi = psi;
    this.parts = parts;
    this.singles = singles;
    this.firsts = firsts;
    this.seconds = seconds;
    this.keepsCount = keepsCount;
  }

  /**
   * Every change of one entry to a symbol that the prior allows, but for far ones. Its energy is
   * that through the given matrix.
   */
  static List<Change> changes(MeasurementMatrix psi, Transmission sent) {
    Alphabet alphabet = sent.alphabet();
    int parts = sent.parts();
    double[] b = sent.b();
    double[] symbols = alphabet.symbols();
    double[] norms = psi.columnNorms();
    int zero = alphabet.indexOf(0, 0);
    double[] squares = new double[alphabet.size()];
    List<Change> changes = new ArrayList<>();
    for (int w = 0; w < b.length / parts; w++) {
      double re = b[parts * w];
      double im = parts == 2 ? b[2 * w + 1] : 0;
      int own = alphabet.indexOf(re, im);
      double least = Double.POSITIVE_INFINITY;
      for (int s = 0; s < squares.length; s++) {
        boolean possible = s != own && alphabet.probabilityAt(w, s) > 0;
        squares[s] =
            possible
                ? Math.pow(symbols[parts * s] - re, 2)
                    + (parts == 2 ? Math.pow(symbols[2 * s + 1] - im, 2) : 0)
                : Double.NaN;
        least = squares[s] < least ? squares[s] : least;
      }
      for (int s = 0; s < squares.length; s++) {
        if (squares[s] <= FAR * least || (s == zero && squares[s] > 0)) {
          changes.add(
              new Change(
                  w,
                  symbols[parts * s] - re,
                  parts == 2 ? symbols[2 * s + 1] - im : 0,
                  Math.log(alphabet.probabilityAt(w, own) / alphabet.probabilityAt(w, s)),
                  own == zero ? 1 : s == zero ? -1 : 0,
                  squares[s] * norms[parts * w] * norms[parts * w],
                  squares[s] <= NEAR * least));
        }
      }
    }
    return changes;
  }

  void forEach(Visitor visitor) {
    singles.forEach(change -> visitor.see(change, Change.NONE, change.energy));
    for (Change first : firsts) {
      Interrupts.poll();
      double[] overlap = overlaps.computeIfAbsent(first, this::overlap);
      for (Change second : seconds) {
        if (keepsCount || second.entry > first.entry) {
          visitor.see(first, second, first.energy + second.energy + 2 * second.dot(overlap, parts));
        }
      }
    }
  }

  /** Ψᵀn. */
  double[] matched(double[] n) {
    return psi.applyTransposed(n.clone());
  }

  /** ΨᵀΨd. */
  private double[] overlap(Change change) {
    return psi.applyTransposed(image(change, Change.NONE));
  }

  /** Ψd. */
  double[] image(Change first, Change second) {
    double[] d = new double[psi.columns()];
    first.addTo(d, parts);
    second.addTo(d, parts);
    return psi.apply(d);
  }
}
