import pytest

from tools import bench
from tools.process import LabError


def test_the_table_sets_best_rounds_against_the_targets():
    rounds = {key: [30.0, 10.0, 20.0] for key in bench.TARGETS}
    peers = {**dict.fromkeys(bench.TARGETS, 70.0), "ourError": 1e-5, "theirError": 1e-3}
    lines = bench.table(rounds, peers).splitlines()
    assert lines[2] == "| Algorithm 1, per iteration | 10.0 | 70.0 | 7.0x | 8x, 15x | MISSED |"
    assert lines[3].endswith("| aim met |")
    assert lines[4].endswith("| met |")


def test_an_unknown_item_is_refused_before_any_work():
    with pytest.raises(LabError, match="only speed"):
        bench.measure(["sped"], {}, scalar=False)
