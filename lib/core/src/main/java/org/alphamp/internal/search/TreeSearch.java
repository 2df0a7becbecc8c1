package org.alphamp.internal.search;

import org.alphamp.internal.Vectors;
import org.alphamp.internal.diagnostic.ChiSquare;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.reduction.CentredQuadratic;

/**
 * A K-best tree search of one snapshot with Gaussian noise: how it widens its beams, and what it
 * makes of the signals that they meet.
 */
public final class TreeSearch {
  // All are tuned. The detection and soft benchmarks show their effect.
  private static final int NARROWEST = 32;
  private static final int WIDENING = 8;
  static final double NEGLIGIBLE = 1e-3; // a chance that a beam lost the true signal

  private static final double FEW = 1 << 20; // signals, among which the whole posterior is cheap

  private static final double LIKELY = 0.1; // below, the longer list gives a probability to an LLR
  private static final double MARGIN = 2; // signals just beyond a depth can add up to more than it

  /**
   * Not told σ², a beam that loses more is repeated with less noise. Tuned on the cosine family.
   */
  private static final double PROBED = 0.3;

  private static final int SOFT_WIDTH = 128;
  private static final int HELD_WIDTH = 64;
  private static final int HELD_COLUMNS = 128; // beyond, a single change stands in for those beams

  private final CandidateList list;
  private final int widest;
  private Tree tree;
  private Beam linear; // the last beam with the linear guide
  private boolean agree; // whether the last beams confirm the best signal
  private int beams;
  private int crowded; // the width of the first guide's last beam, or 0 if it had room for all

  /** Searches with beams that keep at most so many paths. */
  public TreeSearch(Model model, int widest) {
    this.widest = widest;
    CentredQuadratic quadratic = new CentredQuadratic(model);
    // Not told σ², it starts from little noise, so that there is no floor.
    tree = new Tree(quadratic, model.noiseVariance().orElse(1e-4 * quadratic.power()));
    list = new CandidateList(quadratic, tree.coding);
    linear = widen(model.noiseVariance().isPresent() ? widest : NARROWEST);
    for (int round = 0; round < 4 && model.noiseVariance().isEmpty(); round++) {
      if (round == 0 || list.noise(list.best()) < tree.noise / 2) {
        tree = new Tree(quadratic, list.noise(list.best()));
        linear = widen(widest);
        if (linear.loss() > PROBED) { // a wrong signal overstates σ², and so hides the true one
          run(new Tree(quadratic, list.noise(list.best()) / 4), 1, NARROWEST * WIDENING);
        }
      }
    }
  }

  /** The bytes that the beams take, beyond those of G. */
  public static double bytes(Model model, int widest) {
    return widest * (32.0 * model.single().columns() + 12.0 * model.alphabet().size());
  }

  /** The posterior that the signals met stand for, and what the search missed. */
  public Coverage coverage() {
    Belief plain = list.belief();
    Belief found = plain.withLogs(depth -> logPosterior(plain.posterior(), depth));
    return Coverage.of(found, tree, list.logMass(tree.noise), linear.logDropped());
  }

  /**
   * Whether beams with both guides ended on the best signal, or one that dropped next to nothing.
   * Where Ψb lies on a lattice, a Gaussian guide expects too little of what is dropped, and only
   * this shows that many signals fit.
   */
  public boolean isConfirmed() {
    return agree;
  }

  /** How many beams ran. */
  public int beams() {
    return beams;
  }

  /** Returns the last beam with the linear guide. The other is too sure to judge its own loss. */
  private Beam widen(int limit) {
    boolean few = Math.pow(tree.choices.levels(), tree.choices.nodes()) <= FEW;
    for (int width = Math.min(NARROWEST, limit); ; width = Math.min(width * WIDENING, limit)) {
      Beam first = run(tree, 0, width);
      crowded = first.loss() > 0 ? width : 0;
      agree = first.loss() < NEGLIGIBLE && fits(ChiSquare.Level.LIKELY);
      if (agree) {
        return first;
      }
      Beam refined = run(tree, 1, width);
      agree = first.leaves.get(0).equals(list.best()) && refined.leaves.get(0).equals(list.best());
      // Narrow beams that drop much can agree on a wrong signal, so theirs must fit more closely.
      boolean narrow = width == NARROWEST && first.loss() > 0.01;
      if (width == limit
          || (!few && agree && fits(narrow ? ChiSquare.Level.TYPICAL : ChiSquare.Level.LIKELY))) {
        return first;
      }
    }
  }

  private Beam run(Tree through, int guide, int width) {
    Beam beam = new Beam(through, through.guide(guide), Math.min(width, widest), null);
    beam.leaves.forEach(list::add);
    beams++;
    return beam;
  }

  private boolean fits(ChiSquare.Level level) {
    return new ChiSquare(list.best().misfit(), tree.quadratic.rows(), tree.noise).is(level);
  }

  /**
   * An LLR weighs the best signals that have the other bit, however unlikely those are. Finding
   * them waits until an LLR is asked for. Down to a beam's cut, one wider beam finds them, and none
   * is needed if the search dropped nothing.
   */
  private double[][] logPosterior(double[][] posterior, double depth) {
    CandidateList longer = list.copy();
    if (depth > Beam.CUT) {
      holdEachLevel(longer);
    } else if (crowded > 0) {
      int width = Math.max(SOFT_WIDTH, 2 * crowded);
      Selection shallow = new Selection(width, Math.min(depth + MARGIN, Beam.CUT), null);
      new Beam(tree, tree.choices, tree.guide(0), shallow).leaves.forEach(longer::add);
    }
    double[][] logs = longer.logPosterior();
    return Vectors.table(
        logs.length,
        logs[0].length,
        (s, w) -> posterior[s][w] > LIKELY ? Math.log(posterior[s][w]) : logs[s][w]);
  }

  /**
   * Beyond a beam's cut, each level of each node needs a beam that is held to it. That rules the
   * true signal out, so the best path says little about the best signal, and nothing is cut.
   */
  private void holdEachLevel(CandidateList longer) {
    for (int node = 0; node < tree.choices.nodes() && tree.quadratic.size <= HELD_COLUMNS; node++) {
      Guide guide = tree.guideFrom(node);
      for (int level = 0; level < tree.choices.levels(); level++) {
        Selection full =
            new Selection(Math.min(widest, HELD_WIDTH), Double.POSITIVE_INFINITY, null);
        new Beam(tree, tree.choices.held(node, level), guide, full).leaves.forEach(longer::add);
      }
    }
  }
}
