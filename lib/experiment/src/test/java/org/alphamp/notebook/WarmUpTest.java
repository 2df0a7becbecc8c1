package org.alphamp.notebook;

import static org.assertj.core.api.Assertions.assertThatNoException;

import org.junit.jupiter.api.Test;

class WarmUpTest {
  @Test
  void itRunsToItsEndThoughAKernelWouldHideItsFaults() {
    assertThatNoException().isThrownBy(WarmUp::run);
  }
}
