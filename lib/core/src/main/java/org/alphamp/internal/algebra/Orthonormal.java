package org.alphamp.internal.algebra;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.ejml.dense.row.decomposition.qr.QrHelperFunctions_DDRM;

/** EJML's QR decomposition, step for step, with a look at the interrupt between the steps. */
public final class Orthonormal extends QRDecompositionHouseholderColumn_DDRM {
  private Orthonormal() {}

  /** The Q of a tall matrix, with the signs that give R a positive diagonal. */
  public static DMatrixRMaj of(DMatrixRMaj tall) {
    Orthonormal qr = new Orthonormal();
    Checks.require(qr.decompose(tall), "the columns of the matrix are not independent");
    return qr.signedQ();
  }

  @Override
  protected void householder(int column) {
    Interrupts.poll();
    super.householder(column);
  }

  private DMatrixRMaj signedQ() {
    DMatrixRMaj q = CommonOps_DDRM.identity(numRows, minLength);
    double[] signs = new double[minLength];
    for (int j = minLength - 1; j >= 0; j--) {
      Interrupts.poll();
      QrHelperFunctions_DDRM.rank1UpdateMultR_u0(q, dataQR[j], 1.0, gammas[j], j, j, numRows, v);
      signs[j] = Math.signum(dataQR[j][j]);
    }
    CommonOps_DDRM.multCols(q, signs);
    return q;
  }
}
