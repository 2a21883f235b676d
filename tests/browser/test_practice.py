import re

from playwright.sync_api import expect

from tests.browser.test_player import cell


def asked(page, kind):
    expect(page.locator("#practice")).to_have_attribute("data-kind", kind)


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def point(page, locator):
    with page.expect_navigation():
        locator.click()


def answer(page, *numbers):
    for entry, number in zip(page.locator(".entry").all(), numbers, strict=True):
        entry.fill(str(number))
    press(page, "Check")


def by_hints(page, until=None):
    """Takes the shown move for each question, up to one of the kind `until`, or to the end."""
    while page.locator("#practice").count() and page.locator("#practice").get_attribute("data-kind") != until:
        page.goto(re.sub(r"&hint=\d", "", page.url) + "&hint=3")
        press(page, "Check")


def finished(page, mistake, total):
    expect(page.locator("#mistakes li")).to_have_text([f"{mistake} 1"])
    expect(page.locator(".lead")).to_contain_text(total)


def test_the_matrix_method(page, link):
    page.goto(link("first-steps") + "/practice")
    answer(page, 2, 8, 4)
    expect(page.locator("#mistake")).to_contain_text("smallest value in row Budi")
    page.get_by_label("min: Citra").fill("4 ")
    page.reload()
    expect(page.get_by_label("min: Citra")).to_have_value("4 ")
    answer(page, 2, 3, 4)
    answer(page, 7, 0, 5, 5, 0, 6, 1, 2, 0)
    answer(page, 1, 0, 0)
    press(page, "Fill in the arithmetic")
    press(page, "Check")
    for name in ("Citra", "Cutting"):
        page.get_by_role("checkbox", name=name).check()
    press(page, "Check")
    point(page, page.get_by_label("Adjust again"))
    for name in ("Hint", "Where to look"):
        press(page, name)
    expect(page.locator(".hints li").last).to_have_text("Look at row Budi.")
    answer(page, 4)
    answer(page, 2, 0, 1, 0, 0, 2, 0, 6, 0)
    for name in ("Sewing", "Cutting", "Packing"):  # the default is the three rows
        page.get_by_role("checkbox", name=name).check()
    press(page, "Check")
    point(page, page.get_by_label("Assign now"))
    for place in ((2, 2), (1, 0), (0, 1)):  # the default order is the reverse
        point(page, cell(page, *place))
    answer(page, 14)
    finished(page, "Wrong minimum", "14")
    expect(page.locator("#help li")).to_have_count(3)
    page.get_by_role("link", name="A new problem like this").click()
    asked(page, "minima")


def test_the_graph_method_by_keyboard(page, link):
    def keys(*names):
        with page.expect_navigation():
            for name in names:
                page.keyboard.press(name)

    page.goto(link("first-labels") + "/practice")
    keys("4", "Tab", "6", "Tab", "2", "Tab", "0", "Tab", "0", "Tab", "0", "Enter")
    keys("ArrowRight", "ArrowRight", "Space", "ArrowDown", "Space", "ArrowDown", "Space", "ArrowLeft", "Space", "Enter")
    asked(page, "matching")
    keys("ArrowDown", "ArrowRight", "ArrowRight", "Space", "Enter")  # x2y3 alone; the default takes x1y3 and x3y2
    asked(page, "root")
    keys("Space", "Enter")
    keys("Space", "Enter")
    expect(page.locator("#mistake")).to_contain_text("must be in N(S)")
    keys("ArrowRight", "ArrowRight", "Enter")
    asked(page, "alpha")
    keys("1", "Enter")
    by_hints(page)
    finished(page, "Not a new neighbour", "11")


def test_the_penalty_method_by_touch(new_page, link):
    page = new_page(360, 740, has_touch=True, is_mobile=True)
    page.goto(link(table="1 5 9\n5 1 9\n8 8 7", method="penalty") + "/practice")
    answer(page, 4, 4, 2)
    for place in ((2, 2), (1, 1)):  # the first is wrong; the second is the tie that the default passes over
        with page.expect_navigation():
            cell(page, *place).tap()
    answer(page, 7, 2)
    by_hints(page, until="first_loop")
    with page.expect_navigation():
        page.get_by_label("Worse: keep").tap()
    answer(page, 9)
    finished(page, "Not the largest penalty", "9")


def test_the_modified_method(page, link):
    page.goto(link("production-time") + "/practice?step=2")
    by_hints(page, until="allocation")
    point(page, cell(page, 2, 0))
    expect(cell(page, 2, 0)).to_have_class(re.compile("wrong"))
    for place in ((1, 2), (0, 1), (0, 0), (2, 3)):
        point(page, cell(page, *place))
    answer(page, 30)
    finished(page, "Not a zero", "30")


def test_a_rounded_value_may_be_typed_as_the_page_shows_it(new_page, link):
    page = new_page(locale="id-ID")
    page.goto(link("production-both") + "/practice?step=8")
    page.locator(".entry").fill("0,0146")
    press(page, "Periksa")
    asked(page, "adjusted")
    press(page, "Isi otomatis")
    press(page, "Periksa")
    asked(page, "lines")


def test_checking_the_published_working_and_going_on(page):
    page.goto("/check")
    page.get_by_role("link", name="See it check a published calculation.").click()
    expect(page.locator("#table-5")).to_contain_text("Found 11, expected 10. This changes the final answer.")
    page.locator("#work").fill(page.locator("#work").input_value().split("Table 3")[0].replace("35\t33", "35\t26"))
    press(page, "Check")
    expect(page.locator("#verdict h2")).to_have_text("No slips found")
    page.get_by_role("link", name="Watch the steps").click()
    expect(cell(page, 0, 0).locator("b")).to_have_text("60")
    page.get_by_label("Last step").click()
    expect(page.locator("#total")).to_have_text("624")
