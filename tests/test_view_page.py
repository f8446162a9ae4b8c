"""The HTML page, in headless Chromium."""

import itertools

import pytest
from test_pictures import AWKWARD

import pybiddy

KINDS = ["bdd", "zdd", "tzbdd"]


@pytest.fixture(scope="module")
def tab(need):
    chromium = need(program="chromium")
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("LD_PRELOAD", raising=False)  # a sanitizer is not meant for the browser
        with need("playwright.sync_api").sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium)
            yield browser.new_page(viewport={"width": 1200, "height": 900})
            browser.close()


@pytest.fixture
def show(tab, tmp_path):
    """Opens the page of some roots. It may raise no error and ask for nothing but itself."""
    path, faults = tmp_path / "page.html", []
    listeners = {
        "pageerror": lambda error: faults.append(error),
        "console": lambda message: faults.append(message.text),
        "request": lambda request: request.url == path.as_uri() or faults.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)

    def run(manager, roots):
        manager.draw(path, roots)
        tab.goto(path.as_uri())
        return tab

    yield run
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert faults == []


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def test_every_path_of_every_function_of_three_variables(show):
    m = pybiddy.Manager()
    m.declare(*"abc")
    rows = [set(itertools.compress("abc", bits)) for bits in itertools.product([0, 1], repeat=3)]
    tables = [f"{table:08b}" for table in range(256)]
    page = show(
        m, [m.family(itertools.compress(rows, map(int, t))).function(m.order) for t in tables]
    )
    found = page.evaluate("""() => roots.map(root => KINDS.map(kind => {
        const drawing = new Drawing(kind, root.kinds[kind].graph, names);
        return [0, 1, 2, 3, 4, 5, 6, 7].map(row =>
            +drawing.follow(new Set([1, 2, 3].filter(v => row >> 3 - v & 1))).value).join("");
    }))""")
    assert found == [[table] * 3 for table in tables]


def test_sizes_switches_and_tables(show):
    m = pybiddy.Manager()
    a, _, c = m.declare(*"abc")
    page = show(m, a & ~c)
    # BDD: a, c. ZDD: a, b, which is free. TZBDD: a, and an edge to 1 with the tag c.
    assert [texts(page, f"#{kind} .node:not(.terminal)") for kind in KINDS] == [
        ["a", "c"], ["a", "b"], ["a"]
    ]  # fmt: skip
    assert texts(page, "#tzbdd .tag") == ["c"]
    assert [size.split()[0] for size in texts(page, ".size")] == ["3", "3", "2"]
    assert texts(page, "#levels tr")[1:] == ["a111", "b010", "c100"]
    assert texts(page, "#truth tr")[1:] == ["000", "010", "101", "110"]
    assert texts(page, "#karnaugh td") == ["0", "0", "1", "0"]
    assert texts(page, "#count, #value") == ["2 models over 3 variables", "Value: 0"]

    page.get_by_role("switch", name="a").check()
    assert texts(page, "#bdd .node.lit") == ["a", "c", "1"]
    assert texts(page, "#value, #truth .lit") == ["Value: 1", "101"]
    page.locator("#karnaugh td").last.click()
    assert page.get_by_role("switch", name="c").is_checked()
    assert texts(page, "#bdd .node.lit") == ["a", "c", "0"]
    assert texts(page, "#zdd .reason") == ["The red edge skips c, so the value is 0."]


def test_pan_and_zoom(show):
    m = pybiddy.Manager()
    page = show(m, m.parse("a ^ b", declare=True))
    node = page.locator("#bdd .node rect").first
    first = node.bounding_box()
    page.mouse.move(first["x"], first["y"])
    page.mouse.down()
    page.mouse.move(first["x"] + 40, first["y"] + 30)
    page.mouse.up()
    moved = node.bounding_box()
    assert (moved["x"] - first["x"], moved["y"] - first["y"]) == pytest.approx((40, 30), abs=1)
    page.locator("#bdd svg").dispatch_event("wheel", {"deltaY": -300})
    assert node.bounding_box()["width"] > 1.5 * first["width"]
    page.locator("#bdd").get_by_label("Show all").click()
    assert node.bounding_box() == pytest.approx(first, abs=1)


def test_names_stay_text(show):
    m = pybiddy.Manager()
    names = [*AWKWARD, "</script><img src=x>", "<!--<script>"]
    f = m.any(m.declare(*names))
    page = show(m, {"</option></title>": f})
    assert texts(page, "#switches label") == texts(page, "#bdd .node:not(.terminal)") == names
    assert texts(page, "option") == ["</option></title>"]
    page = show(m, m.var(names[-2]))
    assert texts(page, "h1") == [page.title()] == [f'"{names[-2]}"']
    assert page.locator("img").count() == 0


def test_large_diagrams_show_their_sizes(show):
    m = pybiddy.Manager()
    variables = m.declare(*(f"x{i}" for i in range(1200)))
    page = show(m, {"one": variables[5], "sets": m.family([{"x1"}, {"x2", "x3"}])})
    assert "Too large" in texts(page, "#zdd .absent")[0]
    assert texts(page, "#switches label") == ["x5"]
    page.select_option("#root", "sets")
    assert "Too large" in texts(page, "#bdd .absent")[0]
    assert texts(page, "#zdd .node:not(.terminal)") == ["x1", "x2", "x3"]
    assert texts(page, "#count") == ["2 sets over 1,200 variables"]
    assert page.locator("#truth").is_hidden()
