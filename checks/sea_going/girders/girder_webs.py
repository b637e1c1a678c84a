"""The sections at which a girder's web is checked for shear, and its net depth there (3.2.3, 13.6.3)."""

from dataclasses import dataclass

from hullcheck.checks.girder_layout import Axes
from hullcheck.checks.working import Value, given
from hullcheck.structure.members import Girder, Opening, WebCut


@dataclass(frozen=True, slots=True)
class WebSection:
    share: Value
    k1: Value
    hs: Value


@dataclass(frozen=True, slots=True)
class _Cut:
    """In metres: along the girder, and from the plating to its middle."""

    start: float
    end: float
    level: float
    web: WebCut


def shear_share(share: float) -> Value:
    return given("share", share, "", "share of the shear force at the end", "13.6.3.2")


def _cut(axes: Axes, opening: Opening, web: WebCut) -> _Cut:
    along, _, off = axes.locate(opening.centroid_m).tolist()
    return _Cut(along - web.along_mm / 2000, along + web.along_mm / 2000, abs(off), web)


def _net_depth_mm(girder: Girder, cut: _Cut, cuts: list[_Cut]) -> float:
    """An opening at another level counts too if it is within a third of the depth."""
    staggered = (
        other.web.height_mm
        for other in cuts
        if 0 < max(other.start - cut.end, cut.start - other.end) < girder.web_height_mm / 3000
        and abs(other.level - cut.level) > abs(other.web.height_mm - cut.web.height_mm) / 2000 + 0.01
    )
    lost = cut.web.total_height_mm + max(staggered, default=0)
    return max(min(girder.web_height_mm, cut.web.web_depth_mm) - lost, 0)


def web_sections(
    girder: Girder, axes: Axes, openings: list[Opening], carries_girders: bool
) -> tuple[list[WebSection], list[WebSection]]:
    """Those at the ends, and those within the span. Under other girders, the shear force falls only in steps."""
    factors = (0.07, 0.07) if girder.role == "deck" else (0.08 if girder.orientation == "vertical" else 0.06, 0.06)

    def section(share: float, k1: float, hs: float) -> WebSection:
        return WebSection(
            shear_share(share),
            given("k1", k1, "", "shear factor", "13.6.3.1"),
            given("hs", hs, "mm", "depth of the web net of openings", "3.2.3"),
        )

    ends = [section(1, max(factors), girder.web_height_mm)]
    within = [section(0.5, max(factors), girder.web_height_mm)]
    cuts = [_cut(axes, opening, opening.web) for opening in openings if opening.web]
    for cut in cuts:
        hs = _net_depth_mm(girder, cut, cuts)
        for k1, distance in zip(factors, (cut.start, girder.length_m - cut.end), strict=True):
            if distance < girder.web_height_mm / 3000:
                ends.append(section(1, k1, hs))
            else:
                share = 1 if carries_girders else max(1 - 2 * distance / girder.length_m, 0.5)
                within.append(section(share, k1, hs))
    return ends, within
