"""The page that `--plot route.html` writes, as a driver meets it."""

import csv
import io
import itertools
import math
import random
from pathlib import Path

import pytest
from playwright.sync_api import expect

STOPS = (Path(__file__).parents[3] / "data/stops.csv").read_text(encoding="utf-8")
PLACES = {
    row["name"]: (float(row["lat"]), float(row["lon"]))
    for row in csv.DictReader(io.StringIO(STOPS))
}
LIBRARY = "**/maplibre-gl.js"
ONLINE = {LIBRARY: "/library.js", "**/styles/*": "/style.json"}
SCREENS = ["phone", "desktop"]

expect.set_options(timeout=30_000)


def pins(page, within):
    """The middle of each pin that can be seen, by its label."""
    return page.evaluate(
        """(within) => Object.fromEntries([...document.querySelectorAll(`${within} .pin`)]
            .map((pin) => [pin, pin.getBoundingClientRect()])
            .filter(([pin, box]) => box.width && pin.checkVisibility({visibilityProperty: true}))
            .map(([pin, {x, y, width, height}]) => [pin.text, [x + width / 2, y + height / 2]]))""",
        within,
    )


def assert_on_a_web_map(page, within, names):
    """The pins are where Mercator's projection puts their stops, and inside the figure."""
    shown, frame = pins(page, within), page.locator("figure").bounding_box()
    assert len(shown) >= len(names) - 4

    def projected(label):
        north, east = PLACES[names[int(label) - 1]]
        return complex(math.radians(east), -math.asinh(math.tan(math.radians(north))))

    origin = complex(*shown["1"])
    far = max(shown, key=lambda label: abs(complex(*shown[label]) - origin))
    scale = abs(complex(*shown[far]) - origin) / abs(projected(far) - projected("1"))
    for label, (x, y) in shown.items():
        assert abs(origin + scale * (projected(label) - projected("1")) - complex(x, y)) < 2.5
        assert 0 < x - frame["x"] < frame["width"] and 0 < y - frame["y"] < frame["height"]


def assert_lists(page, names):
    assert page.locator("li b").all_inner_texts() == [*names, names[0]]
    assert page.locator(".leg").count() == len(names)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("screen", SCREENS)
def test_with_the_library_the_route_is_on_a_map(plot, visit, screen):
    file, report = plot(STOPS, "--start", "Depot")
    page, names = visit(file, screen, ONLINE), report["labels"]
    expect(page.locator("#map canvas")).to_be_visible()
    expect(page.locator("#credit")).to_contain_text("OpenStreetMap")
    expect(page.locator("#drawing")).to_be_hidden()
    assert_lists(page, names)
    assert_on_a_web_map(page, "#map", names)

    visited = int(page.locator("#map .pin").last.inner_text())
    page.locator("#map .pin").last.click()
    expect(page.locator("li.chosen b")).to_have_text(names[visited - 1])
    expect(page.locator("li.chosen")).to_be_in_viewport()
    expect(page.locator("#map .pin.chosen")).to_be_in_viewport()

    page.locator("li.chosen b").click()
    page.wait_for_function("document.querySelectorAll('#map .pin').length < 10")


@pytest.mark.parametrize("screen", SCREENS)
def test_with_no_network_the_drawing_and_the_list_remain(plot, visit, screen):
    file, report = plot(STOPS, "--start", "Depot")
    page, names = visit(file, screen, offline=True), report["labels"]
    assert_lists(page, names)
    assert_on_a_web_map(page, "#drawing", names)
    assert page.locator("#drawing g path").count() == len(names)

    whole = page.locator("#drawing").bounding_box()["width"]
    page.locator("li b").nth(3).click()
    assert page.locator("#drawing").bounding_box()["width"] > whole
    expect(page.locator("#drawing .pin.chosen")).to_have_text("4")
    expect(page.locator("#drawing .pin.chosen")).to_be_in_viewport()
    page.get_by_label("Show the whole route").click()
    assert page.locator("#drawing").bounding_box()["width"] == whole


def test_a_preview_without_scripts_has_the_drawing_the_list_and_the_links(plot, visit):
    file, report = plot(STOPS)
    page, names = visit(file, java_script_enabled=False), report["labels"]
    assert_lists(page, names)
    assert_on_a_web_map(page, "#drawing", names)
    for name, link in zip(names, page.get_by_role("link", name="Navigate").all(), strict=False):
        assert link.get_attribute("href").endswith(
            "destination={:.6f},{:.6f}".format(*PLACES[name])
        )


@pytest.mark.parametrize(
    ("served", "is_loaded"),
    [({**ONLINE, LIBRARY: "/altered.js"}, False), ({LIBRARY: "/library.js"}, True)],
    ids=["altered-library", "no-tiles"],
)
def test_the_drawing_stays_if_the_map_cannot_be_had(plot, visit, served, is_loaded):
    page = visit(plot(STOPS)[0], served=served)
    page.wait_for_load_state("networkidle")
    assert page.evaluate("'maplibregl' in window") == is_loaded
    expect(page.locator("#drawing")).to_be_visible()
    expect(page.locator("#credit")).to_be_hidden()


@pytest.mark.parametrize(
    ("path", "credit"),
    [("/{z}/{x}/{y}.png", "© OpenStreetMap contributors"), ("/own.json", "© The land registry")],
    ids=["raster", "style"],
)
def test_other_tiles_are_used_and_credited(plot, visit, loopback, path, credit):
    page = visit(plot(STOPS, "--tiles", loopback + path)[0], served={LIBRARY: "/library.js"})
    expect(page.locator("#credit")).to_be_visible()
    expect(page.locator("#credit")).to_have_text(credit)
    tiles = [url for url in page.asked if not url.endswith(".js")]
    assert tiles and all(url.startswith(loopback) for url in tiles)


def test_on_paper_the_drawing_lies_on_a_picture_of_the_map(plot, visit):
    file, report = plot(STOPS)
    page = visit(file, "desktop", ONLINE)
    expect(page.locator("#drawing img")).to_be_attached()
    page.emulate_media(media="print")
    expect(page.locator("#drawing img")).to_be_visible()
    expect(page.locator("#credit")).to_be_visible()
    expect(page.locator("#controls")).to_be_hidden()
    assert_on_a_web_map(page, "#drawing", report["labels"])
    assert page.pdf(format="A4").count(b"/Type /Page\n") == 1


def test_ticks_and_the_choice_of_app_outlast_a_reload(plot, visit):
    page = visit(plot(STOPS, "--start", "Depot")[0], offline=True)
    page.get_by_role("checkbox").nth(2).check()
    page.get_by_label("Navigate with").select_option("another app")
    page.reload()
    ticks = [box.is_checked() for box in page.get_by_role("checkbox").all()]
    assert [at for at, is_ticked in enumerate(ticks) if is_ticked] == [2]
    assert page.locator(".go").first.get_attribute("href").startswith("geo:52.533000,13.334000")


def test_users_text_stays_text(plot, visit):
    names = [
        "</script><script>window.broken = 1</script>",
        '"><img src=x onerror="window.broken = 1">',
        "<!-- O'Neil &amp; Sons",
        "=HYPERLINK(1)",
        "Ω" * 90,
    ]
    sheet = io.StringIO()
    rows = [[name, 48 + at / 9, 15 + at % 2, name] for at, name in enumerate(names)]
    csv.writer(sheet).writerows([["name", "lat", "lon", "<i>note"], *rows])
    file, report = plot(sheet.getvalue(), "--attribution", names[1])
    page = visit(file, served=ONLINE)
    expect(page.locator("#map canvas")).to_be_visible()
    assert sorted(report["labels"]) == sorted(names)
    assert_lists(page, report["labels"])
    assert page.locator("dd").all_inner_texts() == report["labels"]
    assert page.locator("dt").first.inner_text() == "<i>note"
    expect(page.locator("#credit")).to_contain_text(names[1])
    assert page.evaluate("window.broken") is None


def test_points_on_a_plane_ask_for_nothing_and_their_pins_keep_apart(plot, visit):
    draw = random.Random(1)
    sheet = "x,y\n" + "".join(f"{draw.randrange(900)},{draw.randrange(500)}\n" for _ in range(300))
    page = visit(plot(sheet, "--effort", "quick", "--open")[0])
    assert (page.locator("li").count(), page.locator(".go").count(), page.asked) == (300, 0, [])
    shown = pins(page, "#drawing")
    ends = [shown.pop("1"), shown.pop("300")]
    assert len(shown) > 20
    assert all(
        math.dist(a, b) > 29 for a, b in itertools.combinations([*shown.values(), ends[0]], 2)
    )
    for _ in range(2):
        page.get_by_label("Zoom in").click()
    assert len(pins(page, "#drawing")) > 3 * len(shown)


def test_a_route_across_longitude_180_stays_in_one_piece(plot, visit):
    sheet = "name,lat,lon\nA,-16.8,179.9\nB,-16.7,-179.9\nC,-16.9,-179.8\n"
    page = visit(plot(sheet, "--start", "A", "--end", "C")[0], served=ONLINE)
    expect(page.locator("#map canvas")).to_be_visible()
    shown = pins(page, "#map")
    assert 0 < shown["1"][0] < shown["2"][0] < shown["3"][0] < 375
