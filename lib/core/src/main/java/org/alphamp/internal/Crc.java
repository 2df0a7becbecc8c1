package org.alphamp.internal;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/** The CRC-32 of numbers, by which a results file tells apart what has too many to list. */
public final class Crc {
  private final CRC32 crc = new CRC32();
  private final ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES);

  public Crc add(double... values) {
    for (double value : values) {
      crc.update(bytes.putDouble(0, value).array());
    }
    return this;
  }

  public long value() {
    return crc.getValue();
  }
}
