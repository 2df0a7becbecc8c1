"""JupyterLab and the exported page, as a reader meets them. Screenshots go to out/test/."""

import os
import re
import shutil

import nbformat
import pytest
from conftest import write
from nbformat.v4 import new_markdown_cell
from playwright.sync_api import expect, sync_playwright
from server import serving

from tools.checking import browser
from tools.layout import NOTEBOOKS, OUT, ROOT

SETUP = "%load setup.jshell"
TABLE = 'Table.create(DoubleColumn.create("rate", 1.2e-12))'
CHART = 'Plot.of("").function("sin", 0, 6, Math::sin).size(300, 200).chart()'
SLIDER = 'Slider.of("a", a -> Plot.of("").function("f", 0, 1, x -> a * x).yRange(0, 3), 1, 2, 3)'
# The first point ends at once, and the second sees no error to end on.
SWEEP = (
    "Sweep.of(Scenario.paperRademacher()).solvers(Solvers.algorithm1())"
    ".noiseDb(10, 30, 20).untilErrors(50).maxTrials(100_000_000).threads(1).run()"
)
LABEL = "<b>$a$</b>"
LIVE = f"""
var a = Control.wholeSlider("{LABEL}", 1, 9, 1);
var f = Control.choice("f", "line", "<i>$x^2$</i>");
live(() -> Plot.of("").function("f", 0, 1, x -> a.get() * (f.get().equals("line") ? x : x * x))
    .yRange(0, 9).size(300, 200), a, f);
"""
OFF_THE_NETWORK = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost",
    "--no-first-run",
    "--no-proxy-server",
]
RUN = ".jp-Toolbar [data-command='notebook:run-cell-and-select-next']"
WINDOW = {"width": 1200, "height": 2000}
PATIENCE_MS = 90_000

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
def chromium():
    program = browser.find(os.environ)
    if program is None:
        pytest.skip(browser.MISSING)
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0  # the sandbox refuses root
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=program, args=OFF_THE_NETWORK, chromium_sandbox=not as_root
        )


def test_jupyterlab_runs_shows_slides_and_interrupts(chromium, ready):
    write(ready.root / "notebooks/try.ipynb", SETUP, TABLE, CHART, SLIDER, SWEEP, "lastCurves()")
    with serving(ready) as server, chromium.new_page(viewport=WINDOW) as page:
        open_notebook(page, server, "try.ipynb")
        _, table, chart, slider, sweep, last = map(page.locator(".jp-Cell").nth, range(6))

        for _ in range(5):
            page.locator(RUN).click()
        expect(table.get_by_role("cell", name="1.2e-12")).to_be_visible()
        expect_picture(chart)
        expect_flips(slider)

        expect(sweep.locator("progress")).to_be_visible()
        expect(sweep).to_contain_text("noise_db = 30")
        page.screenshot(path=OUT / "test/jupyterlab-running.png")
        page.locator(".jp-Toolbar [data-command='notebook:interrupt-kernel']").click()
        expect(sweep.locator("progress")).to_have_count(0)
        expect(sweep).to_contain_text("Run lastCurves()")

        last.get_by_role("textbox").press("Control+Enter")
        expect_picture(last)
        page.screenshot(path=OUT / "test/jupyterlab-interrupted.png")


def test_live_controls_redraw_before_and_after_a_reload_and_leave_a_still(chromium, ready):
    write(ready.root / "notebooks/try.ipynb", SETUP, LIVE)
    with serving(ready) as server, chromium.new_page(viewport=WINDOW) as page:
        open_notebook(page, server, "try.ipynb")
        for _ in range(2):
            page.locator(RUN).click()
        live, still = page.locator(".alphamp-live"), page.locator(".alphamp-still")
        picture, seen = live.locator("img"), []

        def expect_new_frame(settings):
            expect(still).to_contain_text(settings)
            for old in seen:
                expect(picture).not_to_have_attribute("src", old)
            seen.append(picture.get_attribute("src"))
            expect(page.locator(".jp-OutputArea img:visible")).to_have_count(1)

        expect_new_frame(f"{LABEL} = 1; f = line")
        expect(live.get_by_text(LABEL, exact=True)).to_be_visible()
        live.get_by_role("slider").press("ArrowRight")
        expect_new_frame("= 2; f = line")
        live.get_by_role("combobox").select_option(index=1)
        expect_new_frame("= 2; f = <i>$x^2$</i>")
        expect(page.locator(".jp-OutputArea mjx-container")).to_have_count(0)

        with page.expect_response(
            lambda response: response.request.method == "PUT" and ".ipynb" in response.url
        ):
            page.locator(".jp-Toolbar [data-command='docmanager:save']").click()
        page.reload()
        expect(picture).to_have_attribute("src", seen[-1])
        live.get_by_role("slider").press("ArrowRight")
        expect(picture).not_to_have_attribute("src", seen[-1])
        page.screenshot(path=OUT / "test/jupyterlab-live.png")

        page.locator(".jp-Toolbar [data-command='notebook:restart-kernel']").click()
        with page.expect_response(lambda response: "/restart" in response.url):
            page.get_by_role("button", name="Confirm Kernel Restart").click()
        page.reload()
        expect_kernel(page)
        expect(still).to_be_visible()
        expect(page.locator(".jp-OutputArea img:visible")).to_have_count(1)
        expect(page.get_by_text("Error displaying widget")).to_be_hidden()


def test_every_link_into_the_manual_opens_rendered_and_any_folder_has_the_set_up(chromium, ready):
    shutil.copytree(ROOT / "docs", ready.root / "docs")
    links = {
        (path.parent / file).resolve().relative_to(ROOT).as_posix() + anchor
        for path in NOTEBOOKS.rglob("*.ipynb")
        for file, anchor in re.findall(
            r"]\(([./]*docs/\w+\.md)(#[\w-]+|)\)", path.read_text("utf-8")
        )
    }
    assert len(links) > 5
    file = ready.root / "notebooks/mine/try.ipynb"
    file.parent.mkdir()
    write(file, SETUP, "Prior.qam(16).size() * 1001")
    notebook = nbformat.read(file, 4)
    notebook.cells.append(new_markdown_cell(" ".join(f"[{to}](../../{to})" for to in links)))
    nbformat.write(notebook, file)

    with serving(ready) as server, chromium.new_page(viewport=WINDOW) as page:
        open_notebook(page, server, "mine", "try.ipynb")
        for _ in range(2):
            page.locator(RUN).click()
        expect(page.get_by_text("16016")).to_be_visible()
        for link in links:
            page.get_by_role("tab", name="try.ipynb").click()
            page.get_by_role("link", name=link, exact=True).click()
            title = (ROOT / link.partition("#")[0]).read_text("utf-8").splitlines()[0][2:]
            expect(page.locator(".jp-MarkdownViewer:visible h1")).to_contain_text(title)


def test_exported_slider_flips_with_scripts_and_is_one_frame_without(chromium, ready):
    write(ready.root / "notebooks/try.ipynb", SETUP, SLIDER)
    ready.succeed("run", "try")
    address = (ready.root / "out/try.html").as_uri()

    with chromium.new_page(offline=True) as page:
        page.goto(address)
        first = expect_picture(page).get_attribute("src")
        expect_flips(page)
        page.screenshot(path=OUT / "test/export-with-scripts.png")

    with chromium.new_page(offline=True, java_script_enabled=False) as page:
        page.goto(address)
        expect(page.get_by_role("slider")).to_be_disabled()
        expect(page.get_by_text("To move the slider")).to_be_visible()
        expect(expect_picture(page)).to_have_attribute("src", first)
        page.screenshot(path=OUT / "test/export-without-scripts.png")


def open_notebook(page, server, *path):
    page.set_default_timeout(PATIENCE_MS)
    page.goto(f"{server['url']}lab?token={server['token']}")
    for name in path:
        page.locator(".jp-DirListing-item", has_text=name).dblclick()
    expect_kernel(page)


def expect_kernel(page):
    """Connected. JupyterLab may know no status of this kernel until a cell has run."""
    expect(page.get_by_text(re.compile(r"Java \(jjava\) \| (Idle|Unknown)"))).to_be_visible()


def expect_picture(area):
    """The only picture in the area, once the browser has decoded it."""
    picture = area.locator(".jp-OutputArea img")
    expect(picture).to_have_count(1)
    expect(picture).to_be_visible()
    expect(picture).not_to_have_js_property("naturalWidth", 0)
    return picture


def expect_flips(area):
    """Moves the slider over its three values by keyboard, and back by mouse."""
    slider, value = area.get_by_role("slider"), area.locator("label b")
    expect(slider).to_be_enabled()
    expect(area.get_by_text("To move the slider")).to_be_hidden()
    frames = [expect_picture(area).get_attribute("src")]
    for shown in "2", "3":
        slider.press("ArrowRight")
        expect(value).to_have_text(shown)
        frames.append(expect_picture(area).get_attribute("src"))
    assert len(set(frames)) == 3
    slider.click()  # in the middle
    expect(value).to_have_text("2")
    expect(expect_picture(area)).to_have_attribute("src", frames[1])
