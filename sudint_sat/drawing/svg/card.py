"""The card under every picture, and the text on it. Lengths are in pixels."""

from collections.abc import Sequence
from html import escape
from textwrap import wrap

INK, FAINT_INK = "#1f2937", "#6b7280"
MARGIN, LINE_HEIGHT = 12, 22
TEXT_BASELINE = 13
"""From the top of a line of text."""
BOLD = ' font-weight="600"'
_HEADING_CHARACTERS = 76
"""A longer heading is broken into lines."""
_LETTER, _CAPITAL, _WIDE_CHARACTER = 8, 11, 16
"""Generous widths, as the reader's font is not known."""
_FIRST_WIDE_CHARACTER = "\u2e80"
"""The East Asian scripts start here."""


def card(width: int, height: int, title: str, parts: list[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" font-family="system-ui,sans-serif" '
        f'font-size="13" fill="{INK}"><title>{_escape(title)}</title>'
        f'<rect width="{width}" height="{height}" rx="8" fill="#fff"/>{"".join(parts)}</svg>\n'
    )


def heading_parts(paragraphs: Sequence[str]) -> tuple[list[str], int, int]:
    """The lines of a title and of any text below it, their right edge, and where they end."""
    parts, right, y = [], MARGIN, MARGIN
    for number, paragraph in enumerate(paragraphs):
        for line in wrap(paragraph, _HEADING_CHARACTERS, break_on_hyphens=False):
            parts.append(text(MARGIN, y + TEXT_BASELINE, line, "" if number else BOLD))
            right, y = max(right, MARGIN + length(line)), y + LINE_HEIGHT
    return parts, right, y


def text(x: float | str, y: int, words: str, attributes: str = "") -> str:
    return f'<text x="{x}" y="{y}"{attributes}>{_escape(words)}</text>'


def length(words: str) -> int:
    return sum(
        _WIDE_CHARACTER if c >= _FIRST_WIDE_CHARACTER else _CAPITAL if c.isupper() else _LETTER
        for c in words
    )


def _escape(words: str) -> str:
    return escape(words).encode("ascii", "xmlcharrefreplace").decode()
