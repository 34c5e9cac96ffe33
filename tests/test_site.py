"""Opens every built page in Chromium with outside hosts blocked. Run by `make test-site`."""

import re
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from urllib.parse import unquote, urlsplit

import pytest

pytestmark = pytest.mark.site
BOOK = Path(__file__).parents[1] / "book"
SITE = BOOK / "_build/html"
PAGES = re.findall(r"(?:root|file): (\S+)", (BOOK / "_toc.yml").read_text())
WITH_PLAYER = {"background", "walkthrough", "formula", "flag", "easy"}
OVERFLOWING = """all => all
    .filter(e => e.checkVisibility() && e.scrollWidth > e.clientWidth + 2)
    .map(e => e.innerText.slice(0, 80))"""
UNREADABLE = """all => all.filter(e => {
    const channels = colour => colour.match(/[\\d.]+/g).map(Number);
    let behind = e;
    while (channels(getComputedStyle(behind).backgroundColor)[3] === 0)
        behind = behind.parentElement;
    const [text, ground] = [getComputedStyle(e).color, getComputedStyle(behind).backgroundColor];
    return Math.abs(channels(text)[1] - channels(ground)[1]) < 100;
}).map(e => e.innerText)"""
PROSE = """article => {
    const copy = article.cloneNode(true);
    copy.querySelectorAll("pre, code, script, style, mjx-container").forEach(e => e.remove());
    return copy.textContent;
}"""


@pytest.fixture(scope="module")
def origin():
    handler = partial(SimpleHTTPRequestHandler, directory=SITE)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (390, "dark")])
@pytest.mark.parametrize("name", PAGES)
def test_page(browser, origin, name, width, scheme):
    page = browser.new_page(viewport={"width": width, "height": 900}, color_scheme=scheme)
    faults = []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.route(lambda url: not url.startswith(origin), lambda route: route.abort())
    page.goto(f"{origin}{name}.html", wait_until="networkidle")

    page.wait_for_function("!document.querySelector('article .math:not(:has(mjx-container))')")
    assert page.locator("mjx-merror, .stderr, .traceback").count() == 0
    assert not re.findall(
        r"\\[a-z(\[]+|\$|\{[a-z:]+\}`", page.locator("article").first.evaluate(PROSE)
    )

    for image in page.locator("article img").all():
        assert image.evaluate("e => e.naturalWidth > 0 && !!e.closest('figure')")
        assert len(image.get_attribute("alt").split()) > 5
    boxes = "html, .cell_output .output, .pst-scrollable-table-container, div.math, table.claims"
    assert page.locator(boxes).evaluate_all(OVERFLOWING) == []
    assert page.locator(".claim p, .results td, .sw-status").evaluate_all(UNREADABLE) == []
    assert page.locator("article a[href^='http://']").count() == 0

    for link in set(page.locator("a[href]").evaluate_all("all => all.map(a => a.href)")):
        if link.startswith(origin):
            target = urlsplit(link)
            content = (SITE / unquote(target.path[1:])).read_text()
            assert not target.fragment or f'id="{unquote(target.fragment)}"' in content, link

    players = page.locator(".sw-player").all()
    assert bool(players) == (name in WITH_PLAYER)
    for player in players:
        before = player.locator("svg").first.inner_html()
        player.get_by_role("button", name="Next").click()
        assert player.locator(".sw-count").inner_text().startswith("Step 1 of")
        assert player.locator("svg").first.inner_html() != before

    page.close()
    assert faults == []
