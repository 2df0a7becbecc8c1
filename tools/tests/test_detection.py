import pytest

from tools.benchmarks import detection
from tools.process import LabError


def family(name, errors, prototype, genie, microseconds=100, predicted=50, confident=0):
    ours = {"errors": errors, "microseconds": microseconds}
    ours |= {"predicted": predicted, "confident": confident}
    theirs = {"errors": prototype, "genie": genie, "microseconds": 300}
    return {"name": name, "solvers": {"auto": ours}, "prototype": theirs}


def test_each_family_is_set_against_the_targets():
    families = [family("a", 126, 100, 90), family("b", 125, 100, 50, 110), family("c", 0, 0, 0)]
    lines = detection.report(families).splitlines()
    assert "| a | 126 | 100 | 90 | 1.26 | 1.40 | MISSED |" in lines
    assert "| b | 125 | 100 | 50 | 1.25 | 2.50 | met |" in lines
    assert "| c | 0 | 0 | 0 | - | - | aim met |" in lines
    assert "| a | 100 | 300 | 3.0x | met |" in lines
    assert "| b | 110 | 300 | 2.7x | MISSED |" in lines
    assert lines[-1] == "| auto | 251 | 150 | 0.0 % | met |"


@pytest.mark.parametrize(("predicted", "confident"), [(49, 0), (201, 0), (100, 10)])
def test_misplaced_confidence_misses(predicted, confident):
    families = [family("a", 100, 100, 100, predicted=predicted, confident=confident)]
    assert detection.report(families).endswith("| MISSED |")


@pytest.mark.parametrize("value", ["0", "2e5", ""])
def test_a_bad_number_of_symbols_is_refused(monkeypatch, value):
    monkeypatch.setenv(detection.SYMBOLS, value)
    with pytest.raises(LabError, match=detection.SYMBOLS):
        detection.symbols()
