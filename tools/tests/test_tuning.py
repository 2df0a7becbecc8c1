"""The flags that ./lab test gives its JVMs."""

import os

from tools.building import jdk
from tools.kernel import tuning
from tools.process import ask

# Keeps ever more data amid garbage, and prints the number of full collections, or gives up.
GROWING = """
class Growing {
  static Object garbage;

  public static void main(String[] none) {
    var full = java.lang.management.ManagementFactory.getGarbageCollectorMXBeans().stream()
        .filter(bean -> bean.getName().contains("MarkSweep")).findFirst().get();
    var kept = new java.util.ArrayList<Object>();
    while (kept.size() < 20_000 && full.getCollectionCount() < 100) {
      kept.add(new byte[10_000]);
      for (int i = 0; i < 20; i++) garbage = new byte[10_000];
    }
    System.out.println(full.getCollectionCount());
  }
}
"""


def test_a_collector_for_every_jvm_gives_way_to_that_of_the_tests():
    variables = tuning.apply({"JAVA_TOOL_OPTIONS": "-XX:+UseG1GC -Dkept=1"})
    assert variables["JAVA_TOOL_OPTIONS"].split() == ["-Dkept=1"]
    assert "-XX:+UseSerialGC" in variables["MAVEN_OPTS"]


def test_a_kernels_heap_grows_and_is_not_collected_over_and_over(tmp_path):
    (tmp_path / "Growing.java").write_text(GROWING)
    variables = jdk.select(os.environ)
    java = [f"{variables['JAVA_HOME']}/bin/java", "-Xms64m", "-Xmx1g", *tuning.collector({})]
    _, collections = ask([*java, tmp_path / "Growing.java"], variables)
    assert int(collections.split()[-1]) < 50
