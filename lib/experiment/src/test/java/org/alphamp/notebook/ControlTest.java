package org.alphamp.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.alphamp.solver.Solvers;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** What needs no kernel. The launcher's tests move the controls, on JJava and on IJava. */
class ControlTest {
  @Test
  void eachStartsAtItsFirstValue() {
    assertThat(Control.slider("a", 0, 1, 0.25)).hasToString("a = 0.25");
    assertThat(Control.logSlider("a", 1e-3, 1, 0.01).get()).isEqualTo(0.01);
    assertThat(Control.wholeSlider("n", -3, 3, -2).get()).isEqualTo(-2);
    assertThat(Control.tickBox("on", true).get()).isTrue();
    assertThat(Control.choice("by", Solvers.vamp(), Solvers.amp())).hasToString("by = VAMP");
  }

  @Test
  void anImpossibleOneIsRefusedByItsLabel() {
    List<ThrowingCallable> faults =
        List.of(
            () -> Control.slider("knob", 1, 0, 0.5),
            () -> Control.slider("knob", 0, 1, Double.NaN),
            () -> Control.slider("knob", 0, Double.POSITIVE_INFINITY, 1),
            () -> Control.logSlider("knob", 0, 1, 0.5),
            () -> Control.wholeSlider("knob", 1, 5, 6),
            () -> Control.choice("knob"));
    faults.forEach(
        fault ->
            assertThatIllegalArgumentException().isThrownBy(fault).withMessageContaining("knob"));
  }
}
