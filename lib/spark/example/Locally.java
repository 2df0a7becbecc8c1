/** The sweep of {@link LongSweep} on this machine's threads, to compare with. */
public final class Locally {
  public static void main(String[] arguments) {
    var curves = LongSweep.sweep(arguments[0], Long.parseLong(arguments[1])).run();
    System.out.println(curves.summary().printAll());
  }
}
