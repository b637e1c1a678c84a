"""Writes SVG that can stand inside any page: it has no ids, style sheets or references."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from html import escape

from hullcheck.checks.results import Status
from hullcheck.wording import printable
from hullcheck.writeback.annotations import COLOURS

WIDTH = 900
FONT = 12
LINE = 17
MARGIN = 14
INK, FAINT = "#111", "#555"
PAINTS = {status: "#" + "".join(f"{round(255 * each):02x}" for each in rgb) for status, rgb in COLOURS.items()}
VERDICTS: dict[Status, str] = {
    "fail": "fails",
    "review": "for review",
    "not_checked": "not checked",
    "advisory": "advisory",
    "pass": "passes",
}

_NOTE_CHARACTERS = 140

Spot = tuple[float, float]


def text_width(text: str) -> float:
    """A little over that of Arial, since the viewer's font is not known."""
    return FONT * sum(0.31 if each in " .,:;()iljtfr" else 0.74 if each.isupper() else 0.58 for each in text)


def outline(points: Iterable[Sequence[float]]) -> str:
    return "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _escaped(text: str) -> str:
    return escape(re.sub("[\ufffe\uffff]", "?", printable(text)))


def _attributes(kind: str, attributes: dict[str, str | float]) -> str:
    named = {"class": f"hc-svg-{kind}", **attributes} if kind else attributes
    return "".join(f' {name.replace("_", "-")}="{value}"' for name, value in named.items())


class Drawing:
    def __init__(self) -> None:
        self._elements: list[str] = []

    def path(self, data: str, kind: str = "", tip: str = "", **attributes: str | float) -> None:
        title = f"<title>{_escaped(tip)}</title>" if tip else ""
        self._elements.append(f'<path d="{data}"{_attributes(kind, {"stroke": INK, "fill": "none"} | attributes)}>')
        self._elements.append(f"{title}</path>")

    def line(self, *points: Spot, kind: str = "", **attributes: str | float) -> None:
        self.path(outline(points), kind, "", **({"stroke_width": 0.6} | attributes))

    def text(self, x: float, y: float, words: str, kind: str = "", **attributes: str | float) -> None:
        """`y` is the middle of the line."""
        place = f'x="{x:.1f}" y="{y + 0.35 * FONT:.1f}"'
        self._elements.append(f"<text {place}{_attributes(kind, attributes)}>{_escaped(words)}</text>")

    def notes(self, y: float, sentences: Iterable[str], **attributes: str | float) -> float:
        """Returns where the next line would stand."""
        for sentence in sentences:
            for words in textwrap.wrap(sentence, _NOTE_CHARACTERS):
                self.text(MARGIN, y, words, "note", **attributes)
                y += LINE
        return y

    def svg(self, name: str, height: float) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height:.0f}" class="hc-svg" role="img" '
            f'aria-label="{_escaped(name)}" font-family="Arial, Helvetica, \'Liberation Sans\', sans-serif" '
            f'font-size="{FONT}" fill="{INK}" stroke-linejoin="round">'
            f'<path d="M0,0H{WIDTH}V{height:.0f}H0Z" fill="#fff"></path>{"".join(self._elements)}</svg>'
        )
