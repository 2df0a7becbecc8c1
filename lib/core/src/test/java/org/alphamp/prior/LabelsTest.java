package org.alphamp.prior;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LabelsTest {
  @Test
  void squareQamFollowsTheFormulasOf3gpp() {
    follows(4, 2, c -> c[0]);
    follows(16, 10, c -> c[0] * (2 - c[2]));
    follows(64, 42, c -> c[0] * (4 - c[2] * (2 - c[4])));
    follows(256, 170, c -> c[0] * (8 - c[2] * (4 - c[4] * (2 - c[6]))));
    follows(1024, 682, c -> c[0] * (16 - c[2] * (8 - c[4] * (4 - c[6] * (2 - c[8])))));
  }

  /** The formula takes 1 − 2b for each bit. One bit further on, it gives the imaginary part. */
  private static void follows(int order, int power, ToDoubleFunction<int[]> formula) {
    double[] points = Prior.qam(order).symbols();
    int[][] words = words(Prior.qam(order));
    for (int i = 0; i < points.length; i++) {
      int[] signs = Arrays.stream(words[i / 2]).skip(i % 2).map(b -> 1 - 2 * b).toArray();
      assertThat(points[i])
          .isCloseTo(formula.applyAsDouble(signs) / Math.sqrt(power), within(1e-14));
    }
  }

  @Test
  void neighboursInPskAndPamDifferInOneBit() {
    for (int order : new int[] {2, 4, 8, 64}) {
      assertThat(penalty(Prior.psk(order))).isEqualTo(1);
      assertThat(penalty(Prior.pam(order))).isEqualTo(1);
      assertThat(Prior.pam(order).power()).isCloseTo(1, within(1e-12));
    }
    assertThat(Prior.pam(2).bits(new double[] {1, -1})).containsExactly(0, 1);
    assertThat(Prior.psk(4).bits(new double[] {1, 0, 0, 1, -1, 0}))
        .containsExactly(0, 0, 0, 1, 1, 1);
  }

  @Test
  void crossQamHasUnitPowerAndSmithsGrayPenalty() {
    for (int order : new int[] {32, 128, 512, 2048}) {
      Alphabet cross = Prior.qam(order);
      double smith = order == 32 ? 7.0 / 6 : 1 + 1 / Math.sqrt(2 * order) + 1.0 / (3 * order);
      assertThat(Arrays.stream(words(cross)).map(Arrays::toString).distinct()).hasSize(order);
      assertThat(cross.power()).isCloseTo(1, within(1e-12));
      assertThat(penalty(cross)).isCloseTo(smith, within(1e-12));
    }
  }

  @Test
  void ownLabelsShowInTheDescriptionAndSurviveLearning() {
    Alphabet plain = Prior.uniform(0, 1, 2, 3);
    Alphabet own = plain.withLabels(2, 0, 3, 1);
    assertThat(own).isNotEqualTo(plain).hasToString(plain + " labelled [2, 0, 3, 1]");
    Alphabet learned = own.learn(new double[] {1, 2}, new double[] {1, 1});
    assertThat(learned.bits(new double[] {3, 0})).containsExactly(0, 1, 1, 0);
  }

  @Test
  void refusesWhatCarriesNoBits() {
    for (Alphabet bare :
        List.of(
            Prior.qam(36),
            Prior.psk(3),
            Prior.psk(3).withDensity(0.5),
            Prior.qam(4).withDensity(0.5),
            Prior.uniform(-1, 1))) {
      assertThat(bare.hasLabels()).isFalse();
      assertThatIllegalStateException()
          .isThrownBy(() -> bare.bits(bare.symbols()))
          .withMessageContaining("no labels");
    }
    refused(() -> Prior.psk(4).bits(new double[] {1, 0, 0.5, 2}), "entry 1 is 0.5+2i");
    refused(() -> Prior.pam(2).bits(new double[] {1e200}), "entry 0");
    refused(() -> Prior.psk(4).bits(new double[3]), "even number");
    refused(() -> Prior.psk(3).withLabels(0, 1, 2), "has 3");
    refused(() -> Prior.pam(2).withLabels(0), "2 symbols", "1 labels");
    refused(() -> Prior.pam(2).withLabels(0, 2), "labels[1]");
    refused(() -> Prior.pam(2).withLabels(1, 1), "duplicate label 1");
    refused(() -> Prior.pam(1), "PAM", "not 1");
  }

  private static int[][] words(Alphabet alphabet) {
    int[] bits = alphabet.bits(alphabet.symbols());
    int width = alphabet.bitsPerSymbol();
    return IntStream.range(0, alphabet.size())
        .mapToObj(s -> Arrays.copyOfRange(bits, width * s, width * (s + 1)))
        .toArray(int[][]::new);
  }

  /** The mean number of bits in which a symbol differs from its nearest neighbours. */
  private static double penalty(Alphabet alphabet) {
    int[][] words = words(alphabet);
    double[] points = alphabet.symbols();
    int parts = points.length / words.length;
    double sum = 0;
    for (int s = 0; s < words.length; s++) {
      double[] distance = new double[words.length];
      for (int i = 0; i < points.length; i++) {
        double difference = points[i] - points[parts * s + i % parts];
        distance[i / parts] += difference * difference;
      }
      double least = Arrays.stream(distance).filter(d -> d > 0).min().orElseThrow();
      int[] own = words[s];
      sum +=
          IntStream.range(0, words.length)
              .filter(t -> distance[t] > 0 && distance[t] < 1.001 * least)
              .map(t -> IntStream.range(0, own.length).map(b -> own[b] ^ words[t][b]).sum())
              .average()
              .orElseThrow();
    }
    return sum / words.length;
  }
}
