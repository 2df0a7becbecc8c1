"""The flags that ./lab test gives its JVMs."""

from tools.kernel import tuning


def test_a_collector_for_every_jvm_gives_way_to_that_of_the_tests():
    variables = tuning.apply({"JAVA_TOOL_OPTIONS": "-XX:+UseG1GC -Dkept=1"})
    assert variables["JAVA_TOOL_OPTIONS"].split() == ["-Dkept=1"]
    assert "-XX:+UseSerialGC" in variables["MAVEN_OPTS"]
