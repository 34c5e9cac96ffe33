"""Opens a chapter as `make lab` does, and runs it in Chromium. Run by `make test-site`."""

import os
import re
import secrets
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.site
BOOK = Path(__file__).parents[1] / "book"
JUPYTER = Path(sys.executable).with_name("jupyter")


@pytest.fixture
def lab(browser, tmp_path):
    """A page with the walkthrough open, on a copy of the book."""
    shutil.copytree(BOOK, tmp_path / "book", ignore=shutil.ignore_patterns("_build"))
    homes = ("JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR")
    token = secrets.token_hex()
    variables = {name: str(tmp_path / name) for name in homes} | {"JUPYTER_TOKEN": token}
    options = {"cwd": tmp_path / "book", "env": os.environ | variables, "text": True}
    subprocess.run([JUPYTER, "trust", "walkthrough.ipynb"], check=True, **options)
    command = [JUPYTER, "lab", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    command += ["--LabApp.extension_manager=readonly", "--expose-app-in-browser"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, **options) as server:
        try:
            found = (re.search(r"http://127\.0\.0\.1:\d+/lab", line) for line in server.stderr)
            address = next(filter(None, found))[0]
            page = browser.new_page(viewport={"width": 1280, "height": 9000})
            page.goto(f"{address}/tree/walkthrough.ipynb?token={token}")
            yield page
            page.close()
        finally:
            server.terminate()


def test_a_chapter_reads_as_in_the_book_and_runs(lab):
    prose = lab.locator(".jp-RenderedMarkdown")
    expect(prose.get_by_text("Fig. 2.3.")).to_be_visible(timeout=60_000)
    expect(lab.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible(timeout=60_000)
    expect(prose.get_by_text("Exercise 2.1")).to_be_visible()
    expect(prose.get_by_text("Two column additions finish the base")).to_be_hidden()
    expect(lab.locator(".cm-content:visible", has_text="plt.show()")).to_have_count(0)

    lab.evaluate("jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
    expect(lab.locator(".claim")).to_have_count(0)
    lab.get_by_role("menuitem", name="Run", exact=True).click()
    lab.locator(".lm-Menu [data-command='runmenu:run-all']").click()
    expect(lab.get_by_text("Example 3.1: reproduced.")).to_be_visible(timeout=60_000)
    lab.locator(".sw-player").get_by_role("button", name="Next").click()
    expect(lab.locator(".sw-count")).to_contain_text("Step 1 of 4")
    assert lab.locator(".jp-RenderedImage img").count() == 3
    lab.locator(".jp-showHiddenCellsButton").first.click()
    expect(prose.get_by_text("Two column additions finish the base")).to_be_visible()
