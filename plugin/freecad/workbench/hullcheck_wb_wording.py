"""Findings and advice in a designer's words."""

from __future__ import annotations

import re
from typing import Any

STATUS_NAMES = {
    "fail": "Fail",
    "review": "Review",
    "not_checked": "Not checked",
    "advisory": "Advisory",
    "pass": "Pass",
}
_MOST_NAMED = 5


def one_line(text: str) -> str:
    """Control characters would also make a saved document unreadable."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", text)


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "s")


def listed(labels: list[str], most: int = _MOST_NAMED) -> str:
    names = [one_line(name) for name in dict.fromkeys(labels) if name]
    return ", ".join(names[:most]) + (f" +{len(names) - most}" if len(names) > most else "")


def _amount(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def figures(finding: dict[str, Any]) -> str:
    if finding["required"] is None or finding["offered"] is None:
        return ""
    demand = "needs" if finding["limit"] == "least" else "may be"
    return f"{_amount(finding['offered'])} {finding['unit']}".strip() + f", {demand} {_amount(finding['required'])}"


def place(finding: dict[str, Any]) -> str:
    return str(finding["place"] or "x {:.2f} y {:.2f} z {:.2f} m".format(*finding["point_m"]))


def subject(finding: dict[str, Any]) -> str:
    """With the place along the ship, since many findings may lie in one object."""
    along = finding["place"].partition(",")[0] or f"x {finding['point_m'][0]:.2f} m"
    return ", ".join(filter(None, [listed(finding["parts"], 1), one_line(along)]))


def requirement(finding: dict[str, Any]) -> str:
    """An unrecognised part has no clause."""
    return str(finding["title"]) if finding["clause"] == "-" else f"{finding['clause']} {finding['title']}"


def change(advice: dict[str, Any]) -> str:
    if not advice["proposed"]:
        return str(advice["note"] or f"Nothing on offer is enough in place of {advice['built']}.")
    mass = "" if advice["added_mass_kg"] is None else f" ({advice['added_mass_kg']:+,.0f} kg)"
    return f"{advice['built']} to {advice['proposed']}{mass}. {advice['note']}".strip()


def details(finding: dict[str, Any], advice: dict[str, list[dict[str, Any]]]) -> list[tuple[str, str]]:
    """Headings with their texts."""
    ratio = f" (utilisation {finding['utilisation']:.2f})" if finding["utilisation"] and finding["offered"] else ""
    rows = [row for part in finding["part_ids"] for row in advice.get(part, ()) if finding["clause"] in row["clauses"]]
    changes = {row["element"]: row for row in rows}
    # A panel's result names one plate, though the panel may hold others that need another change.
    own = [changes[finding["plate"]]] if finding["plate"] in changes else changes.values()
    lines = [
        (STATUS_NAMES[finding["status"]], requirement(finding)),
        ("Waived", finding["waiver"]),
        ("Part", listed(finding["parts"])),
        ("Place", place(finding)),
        ("Figures", figures(finding) + ratio),
        *(("Change", text) for text in dict.fromkeys(map(change, own))),
        ("Note", finding["note"]),
        ("Add to the ship file", ", ".join(finding["missing_keys"])),
        *(("Assumed", text) for text in finding["assumptions"]),
        ("Element", finding["element"]),
    ]
    return [(heading, one_line(text)) for heading, text in lines if text]
