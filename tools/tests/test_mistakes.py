"""What a student sees after a mistake, on both kernels."""

import os
import sys
from pathlib import Path

import pytest
from test_kernel import SETUP, started
from test_live import IJAVA

from tools.building import jdk
from tools.kernel import kernels
from tools.layout import NOTEBOOKS

RIGHT = "double half(double lambda) {\n    return lambda / 2;\n}"
CHECK = 'expect("Half of 3", half(3), 1.5, 0, "Divide.");'


@pytest.fixture(scope="module", params=["jjava", IJAVA])
def kernel(request):
    with pytest.MonkeyPatch.context() as patch:
        if request.param == "ijava":
            patch.setenv(
                "JUPYTER_PATH", str(kernels.ijava(Path(sys.executable), jdk.select(os.environ)))
            )
        with started(NOTEBOOKS) as kernel:
            kernel.run(SETUP)
            yield kernel


def said(kernel, code):
    texts = (each.get("text") or "\n".join(each["traceback"]) for _, each in kernel.run(code))
    return "\n".join(texts)


def test_a_misspelt_name_is_named_under_its_cell_and_by_the_check(kernel):
    for code in RIGHT.replace("lambda / 2", "exp(1) * lamda"), CHECK:
        text = said(kernel, code)
        assert "half uses what is not defined: method exp(int), variable lamda" in text
        assert len(text.splitlines()) <= 2


def test_a_call_with_too_few_arguments_is_named_under_its_cell_and_when_it_runs(kernel):
    assert kernel.run("int add(int a, int b) { return a + b; }") == []
    for code in "int twice(int a) { return add(a); }", "twice(1)":
        text = said(kernel, code)
        assert "twice does not compile: method add cannot be applied" in text
        assert "required: int,int" in text
        assert "of the same name" not in text
    assert "of the same name" in said(kernel, "int inc(int a) { return inc(a, 1); }")


def test_a_method_may_use_a_later_one_of_its_cell(kernel):
    assert kernel.run("int one() { return two() - 1; }\nint two() { return 2; }") == []


@pytest.mark.parametrize(
    ("old", "new"),
    [("2;", "2"), ("\n}", ""), ("lambda / 2", '"text"'), ("lambda)", "lambda"), ("half(", "half ")],
)
def test_a_check_never_passes_on_an_earlier_answer(kernel, old, new):
    assert kernel.run(RIGHT) + kernel.run(CHECK) == []
    assert said(kernel, RIGHT.replace(old, new))
    assert "cannot find symbol" in kernel.error(CHECK)


def test_a_cell_replaces_its_own_method_whatever_the_parameters_but_no_other_cells(kernel):
    def run(cell, code):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(kernel.client.session, "metadata", {"cellId": cell})
            assert kernel.run(code) == []

    run("first", "int size(int a) { return 1; }")
    run("second", "int size(String a) { return 2; }")
    run("first", "int size(double a) { return 3; }")
    assert kernel.value('10 * size(0) + size("")')["text/plain"] == "32"


def test_a_lambda_that_keeps_an_edited_method_is_named(kernel):
    first = "int cost() { return 1; }"
    users = "int total() { return cost(); }\nIntSupplier kept = () -> total();"
    assert kernel.run(f"{first}\n{users}\ndouble[] values = array(2, i -> cost());") == []
    kernel.run("IntStream.of(1).map(i -> cost()).boxed().toList()")
    assert kernel.run(first) == []
    assert said(kernel, first.replace("1", "2")).strip() == (
        "kept was made with the earlier code. Run its cell again."
    )
    assert kernel.run(f"{first.replace('1', '3')}\n{users}") == []
    assert kernel.value("kept.getAsInt()")["text/plain"] == "3"
    assert "kept" not in said(kernel, first.replace("1;", "4"))
    assert "kept was made" in said(kernel, first.replace("1", "4"))


def test_a_stack_trace_quotes_the_latest_version_of_a_method(kernel):
    for top in 1, 2, 3:
        kernel.run(f"int share(int n) {{\n    return {top} / n;\n}}")
        assert f"in share: return {top} / n;" in kernel.error("share(0)")


def test_a_failed_cell_spares_the_methods_that_it_only_calls_or_repeats(kernel):
    kernel.run(RIGHT)
    for code in "double x = half(1) +;", "half(1) +;", f"int x = 1 / 0;\n{RIGHT}":
        assert "half is undefined" not in said(kernel, code)
    assert kernel.run(CHECK) == []


def test_a_stack_trace_holds_what_the_student_wrote_and_called(kernel):
    kernel.run("int deep(int n) {\n    return deep(n + 1);\n}")
    endless = kernel.error("deep(0)")
    assert "StackOverflowError" in endless
    assert "in deep: return deep(n + 1);" in endless
    assert len(endless.splitlines()) <= 4

    refused = kernel.error("int n = 2;\nPrior.sparse(n, 1);")
    assert "in org.alphamp.prior.Prior.sparse" in refused
    assert "in the line: Prior.sparse(n, 1);" in refused
    assert len(refused.splitlines()) <= 4
    assert "31m" not in refused, "red cannot be read in the dark theme"


@pytest.mark.parametrize("code", ["Prior.laplace(", "Prior.laplace", "Prior.laplace((1))"])
def test_shift_tab_shows_the_javadoc_even_at_the_end_of_a_cell(kernel, code):
    reply = kernel.client.inspect(code, reply=True, timeout=120)["content"]
    assert "exp(" in reply["data"]["text/plain"]


def test_shift_tab_keeps_the_javadoc_of_a_jdk_that_has_its_sources(kernel):
    has_sources = Path(jdk.select(os.environ)["JAVA_HOME"], "lib", "src.zip").exists()
    reply = kernel.client.inspect("Math.hypot(", reply=True, timeout=120)["content"]
    assert ("overflow" in reply["data"]["text/plain"]) == has_sources
