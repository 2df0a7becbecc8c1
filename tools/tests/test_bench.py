import pytest

from tools.benchmarks import bench
from tools.process import LabError


def test_the_table_sets_median_jvms_against_the_targets_and_shows_a_slow_one():
    jvms = {key: [12.0, 9.0, 10.0] for key in bench.TARGETS}
    jvms["spgl1Solve"] = [5.0, 21.0, 5.0]
    peers = {key: {"NumPy": 70.0, "JAX": 12.0} for key in bench.TARGETS}
    peers["error"] = {"ours": 1e-5, "theirs": 1e-3}
    lines = bench.table(jvms, peers).splitlines()
    assert lines[2].endswith("10.0 | 12.0 | NumPy 70.0, JAX 12.0 | 7.0x, 1.2x | 8x, 15x | MISSED |")
    assert lines[6].endswith("| 1.3x, 3x | MISSED |")  # against the faster peer
    assert lines[3].endswith("| met |")
    assert lines[4].endswith("| aim met, SLOW JVM |")


def test_an_unknown_item_is_refused_before_any_work():
    with pytest.raises(LabError, match="only speed"):
        bench.measure(["sped"], {}, scalar=False)
