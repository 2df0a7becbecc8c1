package org.alphamp.internal.chart;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes a PNG. ImageIO would take longer over that than a live frame takes for all the rest. */
final class Png {
  /** Of zlib's nine. Tuned: higher ones take twice the time to save a tenth. */
  private static final int LEVEL = 4;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  private Png() {}

  /** In 256 colours if those will do. The image must hold each pixel in an int. */
  static byte[] of(BufferedImage image, int dotsPerInch) {
    int width = image.getWidth();
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    IndexedColours palette = IndexedColours.of(pixels).orElse(null);
    byte[] values = palette == null ? rgb(pixels) : palette.indices(pixels);
    int line = values.length / image.getHeight();
    byte[] lines = new byte[values.length + image.getHeight()]; // each starts with 0, for no filter
    for (int y = 0; y < image.getHeight(); y++) {
      System.arraycopy(values, y * line, lines, y * (line + 1) + 1, line);
    }
    int perMetre = (int) Math.round(dotsPerInch / 0.0254);
    Png png = new Png();
    png.out.writeBytes("\u0089PNG\r\n\u001a\n".getBytes(StandardCharsets.ISO_8859_1));
    byte[] depthAndKind = {8, (byte) (palette == null ? 2 : 3)};
    png.chunk(
        "IHDR",
        ByteBuffer.allocate(13).putInt(width).putInt(image.getHeight()).put(depthAndKind).array());
    png.chunk(
        "pHYs", ByteBuffer.allocate(9).putInt(perMetre).putInt(perMetre).put((byte) 1).array());
    if (palette != null) {
      png.chunk("PLTE", rgb(palette.colours()));
    }
    png.chunk("IDAT", deflated(lines));
    png.chunk("IEND", new byte[0]);
    return png.out.toByteArray();
  }

  private static byte[] rgb(int[] colours) {
    byte[] bytes = new byte[3 * colours.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (colours[i / 3] >> (16 - 8 * (i % 3)));
    }
    return bytes;
  }

  private static byte[] deflated(byte[] bytes) {
    Deflater deflater = new Deflater(LEVEL);
    deflater.setInput(bytes);
    deflater.finish();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    while (!deflater.finished()) {
      packed.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    return packed.toByteArray();
  }

  private void chunk(String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12).putInt(data.length);
    chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 check = new CRC32();
    check.update(chunk.array(), 4, data.length + 4);
    out.writeBytes(chunk.putInt((int) check.getValue()).array());
  }
}
