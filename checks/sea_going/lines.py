"""The hull's shape and its frame spacing, worked out once for all checks."""

from hullcheck.checks.frame_spacing import FrameSpacing
from hullcheck.checks.hull_form import HullForm
from hullcheck.checks.sea_going.hull import Hull


def form_of(hull: Hull) -> HullForm:
    return hull.once(_form)


def frames_of(hull: Hull) -> FrameSpacing:
    return hull.once(_frames)


def _form(hull: Hull) -> HullForm:
    return HullForm(hull.arrangement)


def _frames(hull: Hull) -> FrameSpacing:
    return FrameSpacing(hull.arrangement)
