import pytest
from playwright.sync_api import expect

from tests.browser.student import PHONE, Student


def test_from_a_pasted_table_of_cities_to_a_nodes_own_replay(page):
    page.goto("/")
    page.fill("#table", "\tA\tB\tC\tD\nA\t0\t1\t9\t8\nB\t1\t0\t7\t9\nC\t9\t7\t0\t1\nD\t8\t9\t1\t0")
    page.wait_for_selector("text=Read as 4 × 4")
    page.click("text=Solve step by step")
    page.wait_for_selector("#last")
    page.click("#last")
    page.click("#tour")
    page.wait_for_selector(".ring-side")
    page.keyboard.press("End")
    expect(page.locator("#narration")).to_contain_text("with a total of 17")
    assert page.locator(".ring-side .leg").count() == 4
    page.click(".tree-side .node-0")
    page.wait_for_selector("text=Hungarian method · Minimise")
    page.click("#last")
    expect(page.locator("#total")).to_have_text("4")


def test_a_number_in_the_sentence_lights_its_node(page, link):
    page.goto(link("search-tree") + "?step=4")
    page.hover('#narration [data-points="node-2"]')
    expect(page.locator(".tree-side .lit")).to_have_class("focus-plate node-2 is-expanded is-focus lit")


@pytest.mark.parametrize("example", ["search-tree", "shortcut-misses"])
@pytest.mark.slow
def test_a_search_is_practised_on_a_phone(new_page, link, example):
    student = Student(page := new_page(**PHONE))
    page.goto(link(example) + "/practice")
    student.answer_all()
    expect(page.locator(".summary")).to_contain_text("13" if example == "search-tree" else "31")


@pytest.mark.parametrize("example", ["search-tree", "shortcut-misses"])
@pytest.mark.slow
def test_the_figures_fit_the_projector_at_every_move(page, link, example):
    page.goto(link(example) + "/project?moves=all")
    while page.get_attribute("#next", "aria-disabled") == "false":
        shown = page.wait_for_selector(".slide")
        page.keyboard.press("ArrowRight")
        page.wait_for_function("(slide) => !slide.isConnected", arg=shown)
        figures, words, tools = (page.locator(x).bounding_box() for x in (".figures", "#narration", ".slide-tools"))
        assert words["y"] + words["height"] - 1 <= figures["y"] <= tools["y"] + 1 - figures["height"]
