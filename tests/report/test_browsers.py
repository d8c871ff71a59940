"""The page as a visitor meets it: in Chromium, wide and narrow, and in Firefox."""

import json
import socket
from dataclasses import replace
from functools import partial

import pytest
from atlas import READ_ANSWERS, as_drawn, drawn_squares, questions_in
from playwright.sync_api import expect
from support import ALL_FIXTURES, FIXTURES, PATIENCE, ROOT, program

from sudint_sat import cli
from sudint_sat.evidence.certificate import load, merge
from sudint_sat.explanations import explanation, headline, method_line
from sudint_sat.model.parts import with_short_layouts
from sudint_sat.report.questions import Question
from sudint_sat.solve.saved import why_not_in_the_file
from tools import screenshot

NOTE = "</script><script>window.broken = true</script><img src=x onerror='window.broken = true'> $x"
STORED = [
    *(f"table/{name}.json.xz" for name in ("2x2", "2x3", "3x3", "5x6", "4x8", "latin-12")),
    *(f"directions/{name}.json.xz" for name in ("2x3+3x2", "3x3+windoku", "latin-4-k3")),
    "census/order-5-distinct.json.xz",
    "cubes/cube-5.json.xz",
    "davies-dukes/3x3.json",
    "grids/Z4.json.xz",
    "grids/Z2xZ2.json.xz",
    "two-orders/latin-4-7.json.xz",
]
DESKTOP = {"viewport": {"width": 1300, "height": 900}}
PHONE = {"viewport": {"width": 375, "height": 667}, "has_touch": True, "is_mobile": True}
VALUES_TRIED, LAYOUTS_TRIED = 2, 5
"""Of each verdict of a question, besides the highest; and of the Pentadoku layouts."""


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("atlas")
    noted = json.loads((FIXTURES / "witness.json").read_text()) | {"note": NOTE}
    noted["chains"][0]["method"] = NOTE
    (folder / "noted.json").write_text(json.dumps(noted))
    cli.run([*["spectrum", "2", "2", "--squares", "3", "--out"], str(folder / "three.json")])
    stored = [ROOT / "certificates" / name for name in STORED]
    return [*ALL_FIXTURES, *stored, folder / "noted.json", folder / "three.json"]


@pytest.fixture(scope="module")
def atlas(files):
    out = files[-1].with_name("atlas.html")
    assert cli.run(["report", *map(str, files), "--out", str(out)]) == 0
    return out


@pytest.fixture(scope="module")
def chromium():
    program("chromium", "google-chrome")
    with screenshot.chromium() as browser:
        yield browser


@pytest.fixture
def visit(chromium, atlas):
    """Opens the page at an address. It must raise no error, and load nothing but itself."""
    requests, errors, pages = [], [], []

    def opened(address="", device=DESKTOP):
        pages.append(page := chromium.new_page(**device))
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(atlas.as_uri() + address)
        screenshot.wait_for_the_answer(page)
        return page

    yield opened
    for page in pages:
        page.close()
    assert ({url.split("#")[0] for url in requests}, errors) == ({atlas.as_uri()}, [])


@pytest.fixture
def firefox(atlas, tmp_path):
    """Playwright cannot drive Debian's Firefox, and Mozilla's own driver can."""
    path = program("firefox-esr", "firefox")
    from marionette_driver.marionette import Marionette

    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    log = str(tmp_path / "firefox.log")
    browser = Marionette(bin=path, port=port, headless=True, gecko_log=log, workspace=tmp_path)
    try:
        browser.start_session()
        browser.timeout.script = PATIENCE
        browser.navigate(atlas.as_uri())
        yield browser
    finally:
        browser.quit(in_app=False, clean=True)


def cases(files):
    """Addresses all over the page, each with the certificate and the value that it should show."""
    parts = {}
    for certificate in (each for file in files for each in load(file)):
        parts.setdefault((certificate.problem, certificate.note), []).append(certificate)
    pentadoku = [key for key in parts if key[0].board.is_jigsaw and key[0].board.n == 5]
    for problem, note in parts.keys() - set(pentadoku[LAYOUTS_TRIED:]):
        certificate = replace(merge(problem, parts[problem, note]), note=note)
        link, values = Question(problem, note, files[0]).link, set()
        for alike in certificate.feasible, certificate.infeasible, certificate.unknown:
            ordered = sorted(alike)
            values.update(ordered[:: 1 + len(ordered) // VALUES_TRIED], ordered[-1:])
        yield from ((f"#{link}&t={t}", certificate, t) for t in values)


def assert_as_in_the_certificates(files, read):
    addresses, certificates, values = zip(*cases(files))
    answers, drawn = json.loads(read(addresses)), 0
    for answer, certificate, t in zip(answers, certificates, values, strict=True):
        problem, squares = certificate.problem, certificate.witnesses([t]).get(t)
        why = explanation(certificate, t, squares)
        reason = None if why else why_not_in_the_file(problem, t)
        lines = [headline(certificate, t, True), method_line(certificate.methods.get(t), reason)]
        shown = [with_short_layouts(answer["lines"][0]), *answer["lines"][1:]]
        assert shown == ([*lines, f"why: {why}"] if why else lines)
        if squares and problem.board.size <= 1000:
            rows = [board.rows(square) for board, square in zip(problem.boards, squares)]
            assert drawn_squares(answer) == as_drawn(rows), answer["lines"]
            assert ("differ" in answer["key"]) == (t < problem.top)
            drawn += 1
    assert drawn > len(files)


def test_chromium_shows_the_words_and_the_squares_of_the_certificates(files, visit):
    page = visit()
    assert_as_in_the_certificates(files, lambda addresses: page.evaluate(READ_ANSWERS, addresses))


@pytest.mark.filterwarnings("ignore:.telnetlib. is deprecated")  # within the driver
def test_firefox_shows_them_too(files, firefox):
    script = f"({READ_ANSWERS})(arguments[0]).then(arguments[1])"
    read = partial(firefox.execute_async_script, script, sandbox=None)
    assert_as_in_the_certificates(files, lambda addresses: read([addresses]))
    firefox.find_element("css selector", "[data-link='board=2x3'] .strip").click()
    assert firefox.get_url().endswith("#board=2x3&t=18")


def test_the_words_are_those_of_query(visit, sudint):
    asked = [("3x3", 76), ("2x3", 20), ("4x8", 500), ("latin:4,7", 15)]
    answers = visit().evaluate(READ_ANSWERS, [f"#board={board}&t={t}" for board, t in asked])
    for (board, t), answer in zip(asked, json.loads(answers), strict=True):
        assert answer["command"] == f"sudint query {board} {t}"
        assert answer["lines"] == sudint(f"query {board} {t}").out.splitlines()[:3]


def test_the_address_keeps_the_choice(visit):
    page = visit()
    verdict = page.locator("#verdict")
    expect(verdict).to_contain_text("on 3x3 agree in exactly 77")
    page.locator("[data-link='board=2x2&squares=3'] .strip").last.click(position={"x": 14, "y": 5})
    page.wait_for_url("**#board=2x2&squares=3&t=1")
    expect(page.locator("#latin-only")).to_be_visible()
    page.select_option("#board", label="2x3+3x2")
    page.fill("#t", "20")
    page.wait_for_url("**#board=2x3+3x2&t=20")
    page.reload()
    expect(verdict).to_contain_text("on 2x3+3x2 agree in exactly 20")
    expect(page.locator(".row.chosen")).to_be_in_viewport()
    page.go_back()
    expect(verdict).to_contain_text("no 3 squares on 2x2 agree in exactly 1 ")


def test_an_address_never_shows_another_question(visit):
    expected = {
        "#t=20&squares=2&board=2x3%2B3x2": "on 2x3+3x2 agree in exactly 20",
        "#board=2x3": "on 2x3 agree in exactly 32",
        "#board=2x3&t=37": "On 2x3, t runs from 0 to 36",
        "#board=2x3&t=1e1": "On 2x3, t runs from 0 to 36",
        "#board=7x7&t=1": "no certificate for #board=7x7",
        "#board=2x3&squares=9&t=1": "no certificate for #board=2x3&squares=9",
        "#board=%E0%A4%A&t=1": "no certificate",
        "#cubes": "cube:",
    }
    answers = json.loads(visit().evaluate(READ_ANSWERS, list(expected)))
    for words, answer in zip(expected.values(), answers, strict=True):
        assert words in answer["lines"][0]


def test_passing_through_a_small_board_keeps_the_typed_value(visit):
    page = visit("#board=3x3&t=70")
    page.select_option("#board", "board=2x2")
    expect(page.locator("#verdict")).to_have_text("On 2x2, t runs from 0 to 16")
    page.select_option("#board", "board=4x8")
    expect(page.locator("#verdict")).to_contain_text("on 4x8 agree in exactly 70")
    expect(page.locator("#undrawn")).to_be_visible()


def test_the_marker_stands_on_the_chosen_value(visit):
    page = visit("#board=3x3&t=75")
    page.click("#higher")
    expect(page.locator("#verdict")).to_contain_text("exactly 76")
    strips = page.locator(".strip:has(.marker)").all()
    for strip, (low, count) in zip(strips, [(0, 82), (66, 16), (0, 82)], strict=True):
        whole, marker = strip.bounding_box(), strip.locator(".marker").bounding_box()
        assert marker["x"] == pytest.approx(whole["x"] + whole["width"] * (76 - low) / count, abs=1)


def test_a_layout_shows_its_values_and_its_squares(visit):
    page = visit()
    page.click("nav >> text=Pentadoku")
    card = page.locator("h3:has-text('Pentadoku') + .gallery figure").first
    expect(card).to_contain_text("infeasible {20, 22–24}")
    card.get_by_role("button", name="show 58 layouts").click()
    layouts = page.locator(".alike:visible .thumbnail")
    expect(layouts).to_have_count(58)
    layouts.last.click()
    expect(page.locator("#verdict")).to_contain_text(layouts.last.get_attribute("title"))
    expect(page.locator("#sets")).to_have_text("feasible {0–19, 21, 25}; infeasible {20, 22–24}")
    expect(page.locator("#picture text")).to_have_count(2 * 25)


def test_on_a_phone_the_answer_to_a_tap_is_on_the_screen(visit):
    page = visit(device=PHONE)
    for link in "board=2x3", "board=cube:5", "board=latin:4,7":
        strip = page.locator(f"[data-link='{link}'] .strip").last
        strip.evaluate("(each) => scrollBy(0, each.getBoundingClientRect().top - 500)")
        strip.tap()
        expect(page.locator("#verdict")).to_contain_text(link.removeprefix("board="))
        expect(page.locator("#verdict")).to_be_in_viewport(ratio=1)
        assert 0 < strip.bounding_box()["y"] < page.locator("#panel").bounding_box()["y"]
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
        page.tap("#fold")
        expect(page.locator("#verdict")).to_be_hidden()


def test_methods_have_colours_on_request(visit):
    page = visit()
    runs, key = page.locator("[data-link='board=2x2'] i"), page.locator("#sudoku .methods")
    colours = "(runs) => new Set(runs.map((each) => getComputedStyle(each).backgroundColor)).size"
    assert runs.evaluate_all(colours) == 2 and key.is_hidden()
    page.check("#by-method")
    assert runs.evaluate_all(colours) > 2 and "Construction 2.3" in key.inner_text()


def test_a_note_and_a_method_are_only_text(visit, atlas):
    [link] = (each["link"] for each in questions_in(atlas) if each["note"] == NOTE)
    page = visit(f"#{link}")
    assert NOTE in page.inner_text("#note") and NOTE in page.inner_text("#method")
    assert page.evaluate("window.broken") is None


def test_where_there_is_no_verdict_a_link_leads_to_one(visit, atlas):
    [noted] = (each["link"] for each in questions_in(atlas) if each["label"] == "3x3 with a note")
    page = visit("#board=2x2&t=70")
    for address, verdict in (None, "2x2 agree in exactly 12"), (f"#{noted}&t=76", "infeasible"):
        if address:
            page.goto(atlas.as_uri() + address)
            expect(page.locator("#sets")).to_contain_text("unknown {76, ")
        page.click("#instead")
        expect(page.locator("#verdict")).to_contain_text(verdict)
        expect(page.locator("#instead")).to_be_hidden()


def test_a_grid_that_misses_a_value_does_not_settle_it_for_the_board(chromium, sudint, tmp_path):
    sudint("spectrum latin:4 --grid 1234|2341|3412|4123 --out grid.json")
    sudint("query latin:4 16 --out free.json")
    sudint("report grid.json free.json")
    [grid] = load(tmp_path / "grid.json")
    with chromium.new_page() as page:
        for t in range(16):
            page.goto(f"{(tmp_path / 'report.html').as_uri()}#board=latin:4&t={t}")
            expect(page.locator("#verdict")).to_contain_text(f"exactly {t} of")
            assert page.is_visible("#instead") == (t in grid.feasible)


def test_the_arrow_keys_change_t_on_the_chosen_row(visit):
    page = visit("#board=3x3&t=70")
    page.press(".row.chosen a", "ArrowLeft")
    expect(page.locator("#verdict")).to_contain_text("exactly 69")
