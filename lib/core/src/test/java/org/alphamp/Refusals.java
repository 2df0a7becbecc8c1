package org.alphamp;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

public final class Refusals {
  private Refusals() {}

  /** Asserts that the call is refused with a message that holds each of these. */
  public static void refused(ThrowingCallable call, String... causes) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(causes);
  }
}
