import pytest

from tools.benchmarks import bench
from tools.process import LabError


def test_the_table_sets_median_jvms_against_the_targets_and_shows_a_slow_one():
    jvms = {key: [12.0, 9.0, 10.0] for key in bench.TARGETS}
    peers = {key: {"NumPy": 70.0, "JAX": 13.0} for key in bench.TARGETS}
    peers["ampTrial"]["JAX"] = 11.0
    peers["error"] = {"ours": 1e-5, "theirs": 1e-3}
    jvms["spgl1Solve"] = [1.0, 2.1, 1.0]
    lines = bench.table(jvms, peers, {"ampIteration": 4.0}).splitlines()
    assert lines[3].endswith(
        "| single | 10.0 | 12.0 | 4.0 | NumPy 70.0, JAX 13.0 | 7.0x, 1.3x | 1.2x, 2x | met |"
    )
    assert lines[4].endswith("| aim met, SLOW JVM |")
    assert lines[5].endswith("| 7.0x, 1.1x | 1.2x, 4x | MISSED |")  # against the faster peer


def test_an_unknown_item_is_refused_before_any_work():
    with pytest.raises(LabError, match="only speed"):
        bench.measure(["sped"], {}, scalar=False)
