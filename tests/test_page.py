"""The interactive page, driven in headless Chromium as a person would use it."""

import io
import itertools
import json
import random
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

CROSSING_COLOUR = (0xD5, 0x5E, 0x00)


@pytest.fixture
def show(browser, fary, tmp_path):
    """Opens a graph's page, and afterwards asserts that it raised no error and fetched nothing."""
    context = browser.new_context(viewport={"width": 1100, "height": 700}, offline=True)
    page, trouble, path = context.new_page(), [], tmp_path / "page.html"
    page.on("pageerror", lambda error: trouble.append(error.stack))
    page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
    page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))

    def open_page(graph, command="check", *arguments):
        fary(command, "-", *arguments, "-o", path, stdin=json.dumps(graph))
        page.goto(path.as_uri())
        return page

    yield open_page
    context.close()
    assert trouble == []


def graph(places, edges, **attributes):
    nodes = [{"id": name, "x": x, "y": y} for name, (x, y) in places.items()]
    return {"graph": attributes, "nodes": nodes, "edges": [{"source": a, "target": b} for a, b in edges]}


def crossed_square(**attributes):
    places = {"a": (0, 0), "b": (100, 0), "c": (100, 100), "d": (0, 100)}
    return graph(places, itertools.combinations("abcd", 2), **attributes)


def test_a_graph_with_nan_opens(show):
    drawing = crossed_square(density=float("nan"))
    drawing["nodes"][0]["range"] = [float("-inf"), 1]
    expect(show(drawing).locator("canvas").first).to_be_visible()


def test_white_lines_for_a_transparent_page_get_a_dark_one(show):
    drawing = crossed_square(bgcolor="transparent")
    for part in drawing["nodes"] + drawing["edges"]:
        part.update(color="white", fontcolor="white")
    shot = Image.open(io.BytesIO(show(drawing).screenshot())).convert("L")
    assert sum(shot.histogram()[:80]) > 0.5 * shot.width * shot.height


def visit(page, query):
    """Searches for a vertex, which brings it to the middle. Returns that pixel."""
    page.keyboard.press("/")
    page.keyboard.type(query)
    page.keyboard.press("Enter")
    page.keyboard.press("Escape")
    box = page.locator("canvas").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def save(page):
    with page.expect_download() as download:
        page.keyboard.press("s")
    assert download.value.suggested_filename == "page.json"
    return download.value.path().read_text()


def expect_crossings(page, count):
    expect(page.locator("#crossings")).to_have_text(re.compile(rf"^{count:,} crossings?$"))


def count_crossings(fary, text):
    return json.loads(fary("check", "-", "--to", "json", stdin=text).stdout)["crossings"]


def colours(page):
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    image = Image.open(io.BytesIO(page.locator("canvas").screenshot())).convert("RGB")
    return {colour for _, colour in image.getcolors(1 << 24)}


def test_dragging_counts_live_and_saves_what_fary_reads(show, fary):
    page = show(crossed_square(crossings=1, optimal=True, author="me"))
    expect_crossings(page, 1)
    x, y = visit(page, "a")
    page.mouse.move(x, y)
    page.mouse.down()
    for step in range(1, 60):
        page.mouse.move(x + 8 * step, y - 8 * step)
        if page.inner_text("#crossings") == "0 crossings":
            break
    page.mouse.up()
    expect_crossings(page, 0)

    text = save(page)
    saved = json.loads(text)
    assert count_crossings(fary, text) == 0
    assert saved["graph"] == {"author": "me", "crossings": 0}
    assert saved["nodes"][1:] == crossed_square()["nodes"][1:]
    assert (
        saved["nodes"][0]["x"] == pytest.approx(saved["nodes"][0]["y"], abs=1) and saved["nodes"][0]["x"] > 50
    )

    page.click("#undo")
    expect_crossings(page, 1)
    assert json.loads(save(page))["nodes"] == crossed_square()["nodes"]


@pytest.mark.parametrize("unit", [1, 0.1, 1e-200, 1e200])
def test_the_count_is_exact_on_degenerate_drawings(show, fary, unit):
    chance = random.Random(7)
    places = {f"v{i}": (i % 6 * unit, i // 6 * unit) for i in range(36)}
    drawing = graph(places, [chance.choices(list(places), k=2) for _ in range(150)])
    page = show(drawing)
    expect_crossings(page, count_crossings(fary, json.dumps(drawing)))
    for name in ["v14", "v21"]:
        visit(page, name)
        page.keyboard.press("Shift+ArrowRight")
    expect_crossings(page, count_crossings(fary, save(page)))


def test_markup_stays_text(show):
    markup = '</script><img src=x onerror="alert(1)"><!-- {{script}} <b>&amp;'
    drawing = crossed_square(name=f"</title>{markup}")
    drawing["nodes"][0] |= {"label": markup, markup: markup}
    page = show(drawing)
    visit(page, "onerror")
    assert page.title() == f"</title>{markup}"
    assert page.locator("#details dd").all_inner_texts().count(markup) == 2
    assert markup in page.locator("#details dt").all_inner_texts()
    assert page.locator("img, b").count() == 0
    page.keyboard.press("Shift+ArrowUp")
    assert json.loads(save(page))["nodes"][0]["label"] == markup


def test_saving_keeps_every_digit_and_drops_the_old_embedding(show):
    big = 2**63 + 1
    page = show(graph({big: (0, 0), "b": (1, 0), "c": (0, 1)}, [(big, "b"), ("b", "c")]), "insert", big, "c")
    assert "clockwise" in save(page)
    visit(page, str(big))
    page.keyboard.press("Shift+ArrowUp")
    text = save(page)
    assert json.loads(text)["nodes"][0]["id"] == big
    assert "clockwise" not in text and "optimal" not in text


def test_hovering_shows_attributes_and_follows_pan_and_zoom(show):
    drawing = crossed_square()
    drawing["nodes"][2]["city"] = "Szeged"
    drawing["edges"][-1]["weight"] = 17
    page = show(drawing)
    x, y = visit(page, "szeg")
    page.keyboard.press("Escape")
    details = page.locator("#details")
    expect(details).to_be_hidden()

    page.mouse.move(x + 200, y - 100)
    page.mouse.down()
    page.mouse.move(x + 250, y - 70)
    page.mouse.up()
    page.mouse.move(x + 50, y + 30)
    expect(details).to_contain_text("Szeged")
    page.mouse.move(x - 100, y + 30)
    expect(details).to_contain_text("weight17")

    page.mouse.wheel(0, -500)
    page.mouse.move(x + 50, y + 30)
    expect(details).to_contain_text("weight17")
    page.mouse.move(x - 100 + 150 * 2.718, y + 30)
    expect(details).to_contain_text("Szeged")


def test_everything_works_by_keyboard(show):
    page = show(crossed_square())
    assert CROSSING_COLOUR in colours(page)
    page.keyboard.press("c")
    assert CROSSING_COLOUR not in colours(page)
    page.keyboard.press("c")
    for _ in range(15):
        page.keyboard.press("ArrowLeft")
    assert CROSSING_COLOUR not in colours(page)
    page.keyboard.press("0")
    assert CROSSING_COLOUR in colours(page)

    for key in "nnp":
        page.keyboard.press(key)
    expect(page.locator("#details h1")).to_have_text("a")
    page.keyboard.down("Shift")
    for _ in range(35):
        page.keyboard.press("ArrowRight")
        page.keyboard.press("ArrowUp")
    page.keyboard.up("Shift")
    expect_crossings(page, 0)
    page.keyboard.press("u")
    expect_crossings(page, 1)


def test_the_slider_leads_back_to_the_given_drawing(show):
    expect(show(crossed_square()).locator("#slider")).to_be_hidden()
    page = show(crossed_square(), "layout")
    expect_crossings(page, 0)
    page.locator("#slider").press("Home")
    expect_crossings(page, 1)
    page.locator("#slider").press("End")
    expect_crossings(page, 0)


def test_a_graph_of_ten_thousand_edges_is_counted_and_edited(show, fary):
    side, chance = 72, random.Random(1)
    places = {i: (i % side + chance.random(), i // side + chance.random()) for i in range(side * side)}
    edges = [(i, i + step) for i in range(side * side - side - 1) for step in (1, side) if (i + 1) % side]
    drawing = graph(places, edges)
    before = count_crossings(fary, json.dumps(drawing))
    page = show(drawing)
    expect_crossings(page, before)
    x, y = visit(page, "2600")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 300, y + 200, steps=5)
    page.mouse.up()
    after = count_crossings(fary, save(page))
    assert len(edges) > 10_000 and after > before
    expect_crossings(page, after)


def test_an_empty_graph_has_a_page(show):
    page = show({"nodes": [], "edges": []}, "layout")
    page.keyboard.press("n")
    expect_crossings(page, 0)


def test_frames_show_and_crossings_are_counted_at_ports(show, fary):
    record = {"shape": "record", "label": "left | right", "record_label": "<l> left|<r> right", "parent": "k"}
    frame = {"id": "k", "label": "Stage", "fillcolor": "#ffd700", "x": 0, "y": 10, "width": 160, "height": 80}
    drawing = graph({"a": (0, 0), "b": (-40, -120), "c": (40, -120)}, ["ab", "ac"], clusters=[frame])
    drawing["nodes"][0] |= record
    for edge, port in zip(drawing["edges"], "rl", strict=True):
        edge["tailport"] = port
    page = show(drawing)
    expect_crossings(page, 1)
    assert (0xFF, 0xD7, 0x00) in colours(page)

    visit(page, "a")
    page.keyboard.press("Shift+ArrowUp")
    expect_crossings(page, 1)
    x, y = visit(page, "c")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 450, y, steps=3)
    page.mouse.up()
    expect_crossings(page, 0)
    page.keyboard.press("u")
    text = save(page)
    saved = json.loads(text)["graph"]
    assert (saved["crossings"], saved["centre_crossings"], saved["clusters"][0]["label"]) == (1, 0, "Stage")
    report = json.loads(fary("check", "-", "--to", "json", stdin=text).stdout)
    assert (report["crossings"], report["valid"]) == (1, True)


def test_the_bends_of_a_dragged_vertex_go_and_come_back_with_undo(show, fary):
    drawing = graph({"a": (0, 0), "b": (300, 0), "c": (0, 100), "d": (300, 100)}, ["ab", "cd"])
    drawing["edges"][0] |= {"points": [[150, 200]], "color": "#00a000", "penwidth": 4}

    def height_of_green():
        colours(page)
        image = Image.open(io.BytesIO(page.locator("canvas").screenshot())).convert("RGB")
        rows = [at // image.width for at, pixel in enumerate(pixels(image)) if pixel == (0, 0xA0, 0)]
        return rows[-1] - rows[0]

    page = show(drawing)
    expect_crossings(page, 2)
    assert height_of_green() > 100
    x, y = visit(page, "b")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 30, y, steps=3)
    page.mouse.up()
    expect_crossings(page, 0)
    assert height_of_green() < 30
    text = save(page)
    assert "points" not in json.loads(text)["edges"][0]
    page.keyboard.press("u")
    expect_crossings(page, 2)
    assert json.loads(text)["nodes"][1]["x"] > 300
    assert json.loads(fary("check", "-", "--to", "json", stdin=text).stdout)["valid"]


def pixels(image):
    data = image.tobytes()
    return zip(data[::3], data[1::3], data[2::3], strict=True)


@pytest.mark.parametrize("kind", ["curved", "orthogonal"])
def test_the_edges_of_a_dragged_vertex_turn_straight_and_the_others_stay(show, fary, kind):
    text = "digraph { {a b c} -> {x y z} [headlabel=h]; a -> a; x -> w; a -> w [label=far] }"
    rows = json.loads(fary("draw", "-", "--to", "json", "--edges", kind, stdin=text).stdout)
    page = show(rows)
    expect_crossings(page, rows["graph"]["crossings"])
    assert json.loads(save(page))["edges"] == rows["edges"]
    x, y = visit(page, "a")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 7, y - 40, steps=4)
    page.mouse.up()
    text = save(page)
    for before, after in zip(rows["edges"], json.loads(text)["edges"], strict=True):
        if before["source"] != "a":
            assert after == before
        else:
            assert len(after["points"]) == (len(before["points"]) if before["target"] == "a" else 2)
    report = json.loads(fary("check", "-", "--to", "json", stdin=text, status=None).stdout)
    assert report["crossings"] == json.loads(text)["graph"]["crossings"]
    expect_crossings(page, report["crossings"])
