"""Turns and grows the ladder's picture, as stored in its chapter, with no network."""

from pathlib import Path

import nbformat
import pytest

CHAPTER = nbformat.read(Path(__file__).parents[1] / "book/ladder.ipynb", 4)
(PICTURE,) = (
    html
    for cell in CHAPTER.cells
    for output in cell.get("outputs", [])
    if "sw-ladder" in (html := output.get("data", {}).get("text/html", ""))
)
INSIDE_THE_FRAME = """svg => {
    const frame = svg.getBoundingClientRect();
    return [...svg.children].map(e => e.getBoundingClientRect()).every(box =>
        box.left >= frame.left && box.right <= frame.right &&
        box.top >= frame.top && box.bottom <= frame.bottom);
}"""


@pytest.fixture
def page(browser):
    page = browser.new_page(offline=True, has_touch=True, viewport={"width": 390, "height": 700})
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    page.set_content(PICTURE)
    yield page
    page.close()
    assert not errors


def drawing(page):
    return page.locator("svg").inner_html()


def test_slider_brings_the_edges_in_their_order(page):
    slider, news, edges = page.get_by_role("slider"), [], []
    slider.press("Home")
    for _ in range(int(slider.get_attribute("max")) + 1):
        news.append(page.locator("output").inner_text())
        edges.append(page.locator("polyline").count())
        slider.press("ArrowRight")
    assert edges == sorted(set(edges)) and (edges[0], edges[-1]) == (0, 13 * 4 + 7)
    assert [line.split(", ")[1][:-1] for line in news[-10:-1]] == [
        *("[A5,B5]", "[A4,B4]", "[A3,B3]", "[A2,B2]", "[A1,B1]"),
        *("[B1,A2]", "[A1,B3]", "[B2,A4]", "[A3,B5]"),
    ]
    assert news[-1] == "Scale 15.780: 5 fin edges."


def test_mouse_turns_it_only_while_pressed(page):
    before = drawing(page)
    page.mouse.move(150, 100)
    page.mouse.down()
    page.mouse.move(220, 130, steps=3)
    page.mouse.up()
    turned = drawing(page)
    page.mouse.move(100, 100)
    assert before != turned == drawing(page)


def test_finger_keeps_turning_it_though_the_point_under_it_is_redrawn(page):
    point = page.locator("circle").last.bounding_box()
    x, y = point["x"] + 2, point["y"] + 2
    screen, seen = page.context.new_cdp_session(page), set()
    for step, kind in enumerate(["touchStart", "touchMove", "touchMove", "touchMove"]):
        finger = {"x": x + 20 * step, "y": y + 20 * step}
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
        page.evaluate("new Promise(requestAnimationFrame)")
        seen.add(drawing(page))
    assert len(seen) == 4


def test_keys_turn_it_and_it_never_leaves_its_frame(page):
    page.keyboard.press("Tab")
    for key in ["ArrowUp"] * 5 + ["ArrowRight"] * 12 + ["ArrowDown"] * 8 + ["ArrowLeft"] * 20:
        before = drawing(page)
        page.keyboard.press(key)
        assert drawing(page) != before and page.locator("svg").evaluate(INSIDE_THE_FRAME)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_points_take_the_colour_of_the_theme(page):
    page.add_style_tag(content=":root { --pst-color-text-base: rgb(200, 210, 220) }")
    fill = page.locator("circle").first.evaluate("e => getComputedStyle(e).fill")
    assert fill == "rgb(200, 210, 220)"
