"""The exercises: current, free of answers, and with checks that tell a stub from a solution."""

import json

import pytest
from test_kernel import started

from tools import sheets
from tools.layout import SOLVED, STUDENT
from tools.process import LabError

SHEETS = sorted(path.name for path in SOLVED.glob("*.ipynb"))


def cells(path):
    return [
        (cell["cell_type"], "".join(cell["source"]), cell["metadata"].get("nbgrader", {}))
        for cell in json.loads(path.read_text("utf-8"))["cells"]
    ]


def test_the_student_sheets_are_current():
    assert len(SHEETS) == 3
    for name in SHEETS:
        expected = sheets.student_version(SOLVED / name)
        assert (STUDENT / name).read_text("utf-8") == expected, "run ./lab sheets --force"


@pytest.mark.parametrize("name", SHEETS)
def test_no_answer_leaks(name):
    student = "\n".join(source for _, source, _ in cells(STUDENT / name))
    assert "output_type" not in (STUDENT / name).read_text("utf-8")
    answers = [
        source.split("BEGIN SOLUTION")[-1].split("// END SOLUTION")[0]
        for _, source, grading in cells(SOLVED / name)
        if grading.get("solution")
    ]
    lines = [line.strip() for answer in answers for line in answer.splitlines()]
    assert len(answers) >= 6
    assert [line for line in lines if len(line) > 20 and line in student] == []


@pytest.mark.parametrize("name", SHEETS)
def test_each_stub_compiles_and_fails_its_check_which_the_solution_passes(name):
    def errors(code):
        return [content for kind, content in kernel.run(code) if kind == "error"]

    pairs = zip(cells(SOLVED / name), cells(STUDENT / name), strict=True)
    code = [
        (solved, stub, grading) for (kind, solved, grading), (_, stub, _) in pairs if kind == "code"
    ]
    with started(SOLVED) as kernel:
        for number, (solved, stub, grading) in enumerate(code):
            if grading.get("solution"):
                check, _, check_grading = code[number + 1]
                assert check_grading["grade"]
                assert errors(stub) == []
                assert "not written yet" in str(errors(check)), grading["grade_id"]
            assert errors(solved) == []


def test_a_students_work_is_not_overwritten(tmp_path):
    sheets.write(tmp_path, force=False)
    (tmp_path / SHEETS[0]).write_text("my answers")
    with pytest.raises(LabError, match="--force"):
        sheets.write(tmp_path, force=False)
    assert (tmp_path / SHEETS[0]).read_text() == "my answers"
