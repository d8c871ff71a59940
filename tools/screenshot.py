"""python -m tools.screenshot PAGE CHOICE PICTURE: a picture of the atlas, as Chromium shows it."""

import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright


@contextmanager
def chromium() -> Iterator[Browser]:
    """The system's own, which must be on PATH."""
    if not (path := shutil.which("chromium") or shutil.which("google-chrome")):
        sys.exit("Chromium is not installed: on Debian, run `make system-packages`")
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-background-networking"]
        with playwright.chromium.launch(executable_path=path, args=flags) as browser:
            yield browser


def wait_for_the_answer(page: Page) -> None:
    page.wait_for_function("document.querySelector('#answer[aria-busy=false]')")


def main(atlas: str, choice: str, picture: str) -> None:
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        page.goto(f"{Path(atlas).resolve().as_uri()}#{choice}")
        wait_for_the_answer(page)
        page.screenshot(path=picture)


if __name__ == "__main__":
    main(*sys.argv[1:])
