package org.alphamp.experiment;

import java.util.concurrent.CancellationException;

/** Thrown by {@link Sweep#run} when its thread is interrupted. The thread's flag stays set. */
public final class SweepInterruptedException extends CancellationException {
  private static final long serialVersionUID = 1;

  private final transient Curves partial;

  SweepInterruptedException(Progress last) {
    super(
        "the sweep was interrupted at "
            + last.label()
            + ", after "
            + last.trials()
            + " trials. In a notebook, Notebook.lastCurves() has them");
    this.partial = last.curves();
  }

  /** Every trial counted before the interrupt, as curves that can be plotted. */
  public Curves partial() {
    return partial;
  }
}
