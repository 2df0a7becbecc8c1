package org.alphamp.internal.trial;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Text;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;

/**
 * How much noise a scenario has.
 *
 * @param perBit whether the decibels are Eb/N0, and not the noise level −10·log₁₀ σ²
 */
public record Noise(double db, boolean perBit) {
  public Noise {
    Checks.require(
        db > -1000,
        "%s must be a number of dB, but is %s",
        perBit ? "Eb/N0" : "the noise level",
        db);
  }

  /** σ², on each real measurement. N0 is 2σ². */
  public double variance(Prior prior) {
    double ratio = StrictMath.pow(10, -db / 10);
    return perBit ? ratio * energyPerBit(prior) / 2 : ratio;
  }

  /** Sums the power here, since {@link Prior#power} may round otherwise on another processor. */
  private static double energyPerBit(Prior prior) {
    Alphabet alphabet = Capabilities.alphabet(prior).orElse(null);
    if (alphabet == null || !alphabet.hasLabels()) {
      throw new IllegalArgumentException(
          "Eb/N0 needs an alphabet with labels, such as Prior.qam(16) or Prior.pam(2), but this prior"
              + " has no labels, so give it a noiseDb instead: "
              + Identity.of(prior));
    }
    double[] symbols = alphabet.symbols();
    double[] probabilities = alphabet.probabilities();
    int parts = Priors.parts(alphabet);
    double power = 0;
    for (int i = 0; i < symbols.length; i++) {
      power += probabilities[i / parts] * symbols[i] * symbols[i];
    }
    return power / alphabet.bitsPerSymbol();
  }

  @Override
  public String toString() {
    return (perBit ? "Eb/N0 = " : "") + Text.exact(db) + " dB";
  }
}
