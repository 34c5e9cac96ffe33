import json
import re

import pytest
from helpers import ALGORITHMS

import stripworst as sw


@pytest.fixture
def page(browser):
    page = browser.new_page(offline=True)
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    page.close()
    assert not errors


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("dual", [False, True])
def test_player_ends_at_the_reduced_matrix(page, algorithm, dual):
    trace = sw.trace(sw.flag_strip(3), algorithm, dual)
    page.set_content(trace._repr_html_())
    page.get_by_label("Step", exact=True).fill(str(len(trace)))
    drawn = page.locator("[data-entry]").evaluate_all("all => all.map(e => e.dataset.entry)")
    assert drawn == [f"{i},{j}" for j, column in trace.columns().items() for i in column]
    assert page.locator(".sw-count").inner_text().endswith(f": {trace.reduction.field_additions}")
    assert page.locator("svg").count() == 2


def test_play_runs_to_the_end(page):
    page.set_content(sw.trace(sw.strip(2).boundary_matrix(2))._repr_html_())
    page.get_by_role("button", name="Play").click()
    page.get_by_text("Step 4 of 4").wait_for()
    page.get_by_role("button", name="Back").click()
    assert page.locator(".sw-status").inner_text().startswith("Add (2) to (-1), at cost 8.")


def test_labels_stay_text_and_a_plain_complex_shows_its_matrix_alone(page):
    label = "'\"></div></script><img src=x> &amp; $x$"
    K = sw.Filtration([[0], [1], [2], [0, 1], [0, 2], [1, 2]], labels=[label] * 6)
    page.set_content(sw.trace(K)._repr_html_())
    page.get_by_role("button", name="Next").click()
    assert label in page.locator(".sw-status").inner_text()
    assert (page.locator("img").count(), page.locator("svg").count()) == (0, 1)


def test_large_trace_shows_as_short_text():
    trace = sw.trace(sw.strip(30))
    assert trace._repr_html_() is None
    assert f"and {len(trace) - 40} more steps" in repr(trace)


def test_long_edges_are_drawn_no_larger_than_a_strips():
    def width(K):
        places = json.loads(re.search('"points":({.*?})', sw.trace(K)._repr_html_())[1]).values()
        return max(x for x, _ in places) - min(x for x, _ in places)

    assert width(sw.ladder(2)) < 2 * width(sw.strip(2))


def test_drawing_names_what_the_step_names(page):
    page.set_content(sw.trace(sw.strip(2).boundary_matrix(2))._repr_html_())
    page.get_by_role("button", name="Next").click()
    assert page.locator(".sw-active").all_text_contents() == ["(2)", "(1)"]
    assert {"2", "0'", "1'", "2'"} < set(page.locator(".sw-drawing text").all_text_contents())


@pytest.mark.parametrize("K", [sw.strip(4), sw.flag_strip(2)], ids=["X(4)", "Y(2)"])
def test_buttons_and_drawing_share_a_phones_screen(page, K):
    page.set_viewport_size({"width": 360, "height": 640})
    page.set_content(sw.trace(K.boundary_matrix(2))._repr_html_())
    box = page.locator(".sw-drawing").bounding_box()
    assert box["y"] + box["height"] < 640


def test_the_keyboard_keeps_its_place_at_either_end(page):
    page.set_content(sw.trace(sw.strip(2).boundary_matrix(2))._repr_html_())
    for name, step in [("Next", 4), ("Back", 0)]:
        page.get_by_role("button", name=name).focus()
        for _ in range(6):
            page.keyboard.press("Enter")
        assert page.locator(".sw-count").inner_text().startswith(f"Step {step} of 4")
        assert page.locator("button:focus:not([disabled])").all_inner_texts() == [name]
