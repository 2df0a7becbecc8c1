package org.alphamp.internal.trial;

import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Text;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;

/** How much noise a scenario has. */
public record Noise(double db, Kind kind) {
  /** What the decibels measure. The prefix is part of the format of a results file. */
  public enum Kind {
    LEVEL("the noise level", ""),
    PER_BIT("Eb/N0", "Eb/N0 = "),
    SNR("the signal-to-noise ratio", "SNR = ");

    private final String words;
    private final String prefix;

    Kind(String words, String prefix) {
      this.words = words;
      this.prefix = prefix;
    }
  }

  public Noise {
    Checks.require(db > -1000, "%s must be a number of dB, but is %s", kind.words, db);
  }

  /** σ², on each real measurement. N0 is 2σ². */
  public double variance(SignalPower signal) {
    double ratio = StrictMath.pow(10, -db / 10);
    return switch (kind) {
      case LEVEL -> ratio;
      case PER_BIT -> ratio * energyPerBit(signal.prior()) / 2;
      case SNR -> ratio * signal.value();
    };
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
    return kind.prefix + Text.exact(db) + " dB";
  }
}
