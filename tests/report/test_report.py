import json

import pytest
from playwright.sync_api import sync_playwright
from support import FIXTURES, assert_one_line, program

from sudint_sat.evidence.certificate import load
from sudint_sat.report.entries import entry_of

NOTE = "</script><script>window.broken = true</script><img src=x onerror='window.broken = true'> $x"


def test_the_page_in_a_browser(sudint, tmp_path):
    browser_path = program("chromium", "google-chrome")
    sudint("table --max-n 16 --out c")
    sudint("table --max-n 4 --squares 3 --out c")
    sudint("census 4 --out c")
    noted = json.loads((FIXTURES / "witness.json").read_text()) | {"note": NOTE}
    noted["chains"][0]["method"] = NOTE
    (tmp_path / "c" / "noted.json").write_text(json.dumps(noted))
    assert sudint("report c").status == 0

    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-background-networking"]
        browser = playwright.chromium.launch(executable_path=browser_path, args=flags)
        page, requests, errors = browser.new_page(viewport={"width": 1300, "height": 900}), [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto((tmp_path / "report.html").as_uri())

        def shown(board, t):
            page.select_option("#board", **board)
            page.fill("#t", str(t))
            return page.inner_text("aside [aria-live]"), page.locator("#picture svg").count()

        text, pictures = shown({"label": "3x3"}, 70)
        assert "70 of 81 is feasible" in text and "sudint query 3x3 70" in text and pictures == 1
        assert page.locator("#picture text[font-weight='700']").count() == 2 * 11
        text, pictures = shown({"label": "3x3"}, 76)
        assert "is infeasible" in text and "followed" in text and pictures == 0
        assert "too large to draw" in shown({"label": "4x4"}, 9)[0]
        assert "t runs from 0 to 256" in shown({"label": "4x4"}, 300)[0]
        assert "differs from latin" in shown({"label": "2x2 --squares 3"}, 1)[0]
        assert "differs from latin" not in shown({"label": "2x2 --squares 3"}, 7)[0]
        assert page.locator(".strip .mark").count() == 2
        assert NOTE in shown({"index": page.locator("option").count() - 1}, 27)[0]

        page.locator(".row").first.locator(".strip").last.click(position={"x": 45, "y": 5})
        assert page.inner_text("#verdict") == "t = 5 of 16 is infeasible"
        assert "Construction 2.3" in page.inner_text("#legend")
        assert page.locator(".gallery svg").count() == 22
        assert page.evaluate("window.broken") is None
        assert (len(requests), errors) == (1, [])
        browser.close()


@pytest.mark.parametrize("damage", [("27", "26"), ("{", "")])
def test_no_page_from_a_bad_certificate(damage, sudint, tmp_path):
    (tmp_path / "c.json").write_text((FIXTURES / "witness.json").read_text().replace(*damage))
    assert_one_line(sudint("report c.json"), 1, "c.json")
    assert not (tmp_path / "report.html").exists()


@pytest.mark.parametrize(
    ("name", "words"), [("count", "corner"), ("growth", "grew"), ("shapes", "every set")]
)
def test_a_refutation_without_a_proof_is_described(name, words):
    [certificate] = load(FIXTURES.parent / "v2" / f"{name}.json")
    assert any(words in span["summary"] for span in entry_of(certificate).spans)
