package org.alphamp.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PictureTest {
  private final Picture corner = Picture.of("corner", 2, new double[] {-1, 3, -1, -1});

  private static BufferedImage drawn(Picture picture) throws IOException {
    byte[] png = Base64.getDecoder().decode(picture.view().data().get(Output.PNG));
    return ImageIO.read(new ByteArrayInputStream(png));
  }

  private static boolean hasColour(BufferedImage image, int y) {
    return IntStream.range(0, image.getWidth())
        .map(x -> image.getRGB(x, y))
        .anyMatch(rgb -> (rgb >> 16 & 255) > (rgb & 255) + 100);
  }

  @Test
  void valuesRunRowByRowFromWhiteToBlack() throws IOException {
    BufferedImage image = drawn(corner);
    int third = image.getWidth() / 3;
    assertThat(image.getRGB(2 * third, third) & 0xFFFFFF).isZero();
    assertThat(image.getRGB(third, 2 * third) & 0xFFFFFF).isEqualTo(0xFFFFFF);
  }

  @Test
  void aRingLiesAroundItsPixel() throws IOException {
    BufferedImage image = drawn(Picture.of("blank", 10, new double[100]).rings(w -> w == 27));
    assertThat(hasColour(image, image.getHeight() * 3 / 10)).isTrue();
    assertThat(hasColour(image, image.getHeight() * 7 / 10)).isFalse();
  }

  @Test
  void picturesStandSideBySide() throws IOException {
    Picture both = corner.beside(corner);
    assertThat(both).hasToString("Picture: corner; corner");
    assertThat(drawn(both).getWidth()).isGreaterThan(3 * drawn(corner).getWidth() / 2);
  }

  @Test
  void valuesMustBeFiniteAndFillTheRows() {
    assertThatIllegalArgumentException().isThrownBy(() -> Picture.of("", 2, new double[3]));
    assertThatIllegalArgumentException().isThrownBy(() -> Picture.of("", 0, new double[3]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Picture.of("", 1, new double[] {Double.NaN}));
  }
}
