package org.alphamp.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.alphamp.experiment.Plot;
import org.junit.jupiter.api.Test;

class PicturesTest {
  @Test
  void thePngIsThePaintedChartAtTwiceItsSizeInIndexedColours() throws IOException {
    Plot plot =
        Plot.of("Waves")
            .function("sin", 0, 9, Math::sin)
            .function("cos", 0, 9, Math::cos)
            .size(400, 200);
    byte[] png = Pictures.png(plot.chart());
    BufferedImage shown = ImageIO.read(new ByteArrayInputStream(png));
    BufferedImage painted = Pictures.paint(400, 200, 2, g -> plot.chart().paint(g, 400, 200));

    assertThat(shown.getType()).isEqualTo(BufferedImage.TYPE_BYTE_INDEXED);
    assertThat(shown.getWidth()).isEqualTo(800);
    assertThat(shown.getHeight()).isEqualTo(400);
    int worst = 0;
    for (int y = 0; y < 400; y++) {
      for (int x = 0; x < 800; x++) {
        for (int shift = 0; shift < 24; shift += 8) {
          int error =
              ((shown.getRGB(x, y) >> shift) & 255) - ((painted.getRGB(x, y) >> shift) & 255);
          worst = Math.max(worst, Math.abs(error));
        }
      }
    }
    assertThat(worst).isLessThanOrEqualTo(IndexedColours.MAX_ERROR);
  }

  @Test
  void aPictureWithTooManyColoursKeepsThemAll() throws IOException {
    var noise = new BufferedImage(64, 48, BufferedImage.TYPE_INT_RGB);
    noise.setRGB(0, 0, 64, 48, new SplittableRandom(1).ints(64 * 48).toArray(), 0, 64);
    BufferedImage read = ImageIO.read(new ByteArrayInputStream(Png.of(noise, 96)));
    assertThat(read.getRGB(0, 0, 64, 48, null, 0, 64))
        .isEqualTo(noise.getRGB(0, 0, 64, 48, null, 0, 64));
  }
}
