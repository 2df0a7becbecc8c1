package org.alphamp.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Columns;
import org.alphamp.internal.algebra.RandomEnsemble;
import org.alphamp.internal.algebra.SparseColumns;
import org.alphamp.internal.algebra.Stored;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.model.Model;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;

/**
 * Entries that share no measurement with the others, and so have a posterior of their own.
 *
 * @param indices where they lie among the entries of all snapshots
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Subproblem(Model model, int[] indices) {
  /**
   * Of a matrix known by its products, the columns are not worked out beyond this many entries.
   * Tuned for time.
   */
  private static final double MOST_ENTRIES = 1e8;

  /**
   * The connected components of the factor graph, or an empty list if there is only one. K, an
   * unknown σ², or a prior that may couple entries ties them all.
   */
  public static List<Subproblem> components(Model model) {
    MeasurementMatrix psi = model.single();
    boolean visible = psi instanceof Stored || (double) psi.rows() * psi.columns() <= MOST_ENTRIES;
    if (model.noiseVariance().isEmpty()
        || model.sparsity().isPresent()
        || !Capabilities.isSeparable(model.prior())
        || model.psi().given() instanceof RandomEnsemble
        || !visible
        || firstEntryMeetsEveryRow(model)) {
      return List.of();
    }
    SparseColumns columns = model.psi().sparseColumns();
    int[] roots = roots(columns, model.parts());
    int entries = model.entries();
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    for (int i = 0; i < roots.length; i++) {
      members.computeIfAbsent(roots[i], root -> new ArrayList<>()).add(i);
    }
    // Empty rows and columns make no model alone, so they join a group that has both.
    List<List<Integer>> groups = new ArrayList<>();
    List<Integer> empty = new ArrayList<>();
    for (List<Integer> own : members.values()) {
      if (own.get(0) < entries && own.get(own.size() - 1) >= entries) {
        groups.add(own);
      } else {
        empty.addAll(own);
      }
    }
    if (groups.size() < 2) {
      return List.of();
    }
    Collections.min(groups, Comparator.comparingInt(List::size)).addAll(empty);
    return groups.stream().map(own -> of(model, columns, own)).toList();
  }

  private static boolean firstEntryMeetsEveryRow(Model model) {
    double[] first = model.psi().column(0);
    double[] second = model.parts() == 2 ? model.psi().column(1) : first;
    for (int r = 0; r < first.length; r++) {
      if (Math.abs(first[r]) + Math.abs(second[r])
          < 1e-12 * Math.abs(first[0]) + Double.MIN_NORMAL) {
        return false;
      }
    }
    return true;
  }

  /**
   * Union-find over the entries, and then the rows. The two parts of a complex row stay together.
   */
  private static int[] roots(SparseColumns columns, int parts) {
    int entries = columns.width() / parts;
    int[] parent = IntStream.range(0, entries + columns.height() / parts).toArray();
    for (int w = 0; w < columns.width(); w++) {
      for (int k = 0; k < columns.rows()[w].length; k++) {
        if (columns.values()[w][k] != 0) {
          parent[root(parent, entries + columns.rows()[w][k] / parts)] = root(parent, w / parts);
        }
      }
    }
    return IntStream.range(0, parent.length).map(i -> root(parent, i)).toArray();
  }

  private static int root(int[] parent, int start) {
    int i = start;
    for (; parent[i] != i; i = parent[i]) {
      parent[i] = parent[parent[i]];
    }
    return i;
  }

  private static Subproblem of(Model model, SparseColumns columns, List<Integer> members) {
    int parts = model.parts();
    int all = model.entries();
    int[] sorted = members.stream().mapToInt(i -> i).sorted().toArray();
    int[] entries = Arrays.stream(sorted).filter(i -> i < all).toArray();
    int[] measurements = Arrays.stream(sorted).filter(i -> i >= all).map(i -> i - all).toArray();
    int[] rows = Vectors.unknowns(measurements, parts);
    // A real matrix on complex signals is cut down in the form in which it was given.
    int stride = model.psi().partsApart() ? 2 : 1;
    var block =
        new DMatrixSparseTriplet(
            rows.length / stride, parts * entries.length / stride, rows.length);
    for (int i = 0; i < parts * entries.length; i += stride) {
      int w = parts * entries[i / parts] + i % parts;
      for (int k = 0; k < columns.rows()[w].length; k++) {
        if (columns.values()[w][k] != 0) {
          int row = Arrays.binarySearch(rows, columns.rows()[w][k]);
          block.addItem(row / stride, i / stride, columns.values()[w][k]);
        }
      }
    }
    MeasurementMatrix psi = matrix(block);
    MeasurementMatrix form = model.psi().partsApart() ? Matrices.forSignals(psi, true) : psi;
    return new Subproblem(
        model.part(
            psi, form, inEachSnapshot(model, rows, columns.height()), model.priorOf(entries)),
        inEachSnapshot(model, entries, all));
  }

  /** Sparse or dense, whichever is quicker. */
  static MeasurementMatrix matrix(DMatrixSparseTriplet entries) {
    return 4.0 * entries.nz_length < (double) entries.numRows * entries.numCols
        ? Matrices.of(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null))
        : Matrices.of(DConvertMatrixStruct.convert(entries, (DMatrixRMaj) null));
  }

  private static int[] inEachSnapshot(Model model, int[] indices, int length) {
    return IntStream.range(0, model.snapshots() * indices.length)
        .map(i -> i / indices.length * length + indices[i % indices.length])
        .toArray();
  }

  /** Each snapshot alone, for a solver that makes no use of the support that they share. */
  public static List<Subproblem> snapshots(Model model) {
    int entries = model.entries();
    List<Subproblem> each = new ArrayList<>();
    for (int l = 0; l < model.snapshots(); l++) {
      int[] indices = IntStream.range(l * entries, (l + 1) * entries).toArray();
      each.add(new Subproblem(model.snapshot(l), indices));
    }
    return each;
  }

  /**
   * For one snapshot in Gaussian noise: the model of these entries, if the rest is as in a signal.
   */
  public static Model conditioned(Model model, double[] signal, int[] entries) {
    int[] unknowns = Vectors.unknowns(entries, model.parts());
    double[] rest = signal.clone();
    double[][] columns = new double[unknowns.length][];
    for (int c = 0; c < unknowns.length; c++) {
      rest[unknowns[c]] = 0;
      columns[c] = model.psi().column(unknowns[c]);
    }
    MeasurementMatrix psi = Matrices.of(Columns.transposed(columns, model.single().rows()));
    return model.restated(psi, model.residual(rest), model.priorOf(entries));
  }
}
