package org.alphamp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Random;

/** Known answers from an independent NumPy implementation and from the spgl1 package. */
public final class Cases {
  private Cases() {}

  public static String text(String name) {
    try (InputStream in = Cases.class.getResourceAsStream("/cases/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonElement json(String name) {
    return JsonParser.parseString(text(name));
  }

  public static double number(JsonElement object, String key) {
    return object.getAsJsonObject().get(key).getAsDouble();
  }

  public static double[] vector(JsonElement object, String key) {
    return new Gson().fromJson(object.getAsJsonObject().get(key), double[].class);
  }

  public static double[][] matrix(JsonElement object, String key) {
    return new Gson().fromJson(object.getAsJsonObject().get(key), double[][].class);
  }

  public static double[] normal(int length, long seed) {
    Random random = new Random(seed);
    return random.doubles(length).map(unused -> random.nextGaussian()).toArray();
  }
}
