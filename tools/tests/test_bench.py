import pytest

from tools import bench
from tools.process import LabError


def test_the_table_sets_best_rounds_against_the_targets():
    rounds = {key: [30.0, 10.0, 20.0] for key in bench.TARGETS}
    peers = {key: {"NumPy": 70.0, "JAX": 12.0} for key in bench.TARGETS}
    peers["error"] = {"ours": 1e-5, "theirs": 1e-3}
    lines = bench.table(rounds, peers).splitlines()
    assert lines[2].endswith("| 10.0 | NumPy 70.0, JAX 12.0 | 7.0x, 1.2x | 8x, 15x | MISSED |")
    assert lines[6].endswith("| 1.3x, 3x | MISSED |")  # against the faster peer
    assert lines[3].endswith("| aim met |")
    assert lines[4].endswith("| met |")


def test_an_unknown_item_is_refused_before_any_work():
    with pytest.raises(LabError, match="only speed"):
        bench.measure(["sped"], {}, scalar=False)
