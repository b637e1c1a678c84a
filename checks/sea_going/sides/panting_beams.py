"""Inertia of the beams that strut the fore peak (7.3.5.5)."""

from functools import partial
from math import inf

from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.local.stiffeners import effective_width, net_plating, site_of
from hullcheck.checks.sea_going.sides.side_frames import Frame
from hullcheck.checks.sections import inertia_with_plating, neutral_axis, plating_area, thinned
from hullcheck.checks.subdivision import subdivision_of
from hullcheck.checks.verdicts import Clause, Comparison, Ledger, Reading, Subject
from hullcheck.checks.working import formula, given
from hullcheck.structure.members import SHELL, Pillar, Point, Profile, Span

# The formula only stands in for a calculation by 13.7.3, which may ask for less.
BEAM_INERTIA = Clause("7.3.5.5", "Inertia of a panting beam", shortfall="review", vouches=False)

AT_LEVEL_M = 0.4
_ON_FRAME_M = 0.15
_ATHWARTSHIPS = 0.8
_NO_FRAME = "No frame stands at the ends of this beam, so the area of side that it supports is unknown."


@formula("k1", "", "7.3.5.5", "factor for the area of side")
def area_factor(A: float) -> float:
    return max(A / 2.4, 1.0)


@formula("Ia", "cm4", "7.3.5.5", "required inertia")
def beam_inertia(k1: float, T: float, span: float) -> float:
    return 6 * k1 * T * span**2


@formula("Ia_metal", "cm4", "7.3.5.5", "required inertia, as stiff as that of steel")
def in_own_metal(Ia: float, E: float) -> float:
    return Ia * 2.06e5 / E


def _platings_at_shell(hull: Hull) -> set[str]:
    """The floor of a locker that stands clear of the shell is no deck of the peak."""
    plates = hull.arrangement.plates
    pairs = [(joint.member, joint.host) for joint in hull.structure.joints if joint.member in plates]
    pairs += [(seam.plates[0], seam.plates[1]) for seam in hull.structure.seams]
    return {
        plates[one].plating
        for pair in pairs
        for one, other in (pair, pair[::-1])
        if one in plates and other in plates and plates[other].role in SHELL
    }


class Peak:
    """Ahead of the collision bulkhead, up to the first deck above the summer waterline."""

    def __init__(self, hull: Hull) -> None:
        self._division = hull.once(subdivision_of)
        self.beams = [
            each
            for each in hull.structure.pillars
            if each.is_strut and abs(each.ends_m[1][1] - each.ends_m[0][1]) > _ATHWARTSHIPS * each.length_m
        ]
        """The struts that lie athwartships, in the peak or not."""
        waterline = hull.ship.file.model.baseline_z_m + hull.ship.T
        decks = (p for p in hull.structure.plates if p.role == "deck" and p.centroid_m[2] > waterline)
        self._decks = [deck for deck in decks if deck.plating in hull.once(_platings_at_shell)]

    def holds(self, point: Point, reading: Reading) -> bool:
        x, _, z = point
        return self._division.in_fore_peak(point, reading) and not any(
            deck.bounds_m[0][0] <= x <= deck.bounds_m[1][0] and deck.bounds_m[1][2] < z + _ON_FRAME_M
            for deck in self._decks
        )

    def beams_near(self, aft: float, fore: float, z: float) -> list[Pillar]:
        return [b for b in self.beams if aft < b.midpoint_m[0] < fore and abs(b.midpoint_m[2] - z) < AT_LEVEL_M]


def check_beams(hull: Hull, ledger: Ledger, peak: Peak, frames: list[Frame]) -> None:
    """Runs after the check of struts (13.7.4), whose verdict stands where the formula is not met."""
    beams = [each for each in peak.beams if peak.holds(each.midpoint_m, Reading())]
    exact = (r for r in (ledger.results if beams else ()) if r.clause.startswith(("13.7.3", "13.7.4")))
    settled = {result.element for result in exact if result.status in ("pass", "fail")}
    for beam in beams:
        subject, area = Subject(beam.id, beam.midpoint_m, beam.part_ids), _area_strutted_m2(peak, beam, frames)
        calculation = partial(_free_beam, hull, peak, beam, area)
        if area and (beam.id not in settled or calculation(Reading()).is_met):
            ledger.judge(BEAM_INERTIA, subject, calculation, beam.thickness_known)
        elif beam.id not in settled:
            ledger.state(BEAM_INERTIA, subject, "review", _NO_FRAME)
    _check_platform_beams(hull, ledger, peak, frames)


def _area_strutted_m2(peak: Peak, beam: Pillar, frames: list[Frame]) -> float:
    """Halfway to the next support, up and down the frame and along the row."""
    x, _, z = beam.midpoint_m
    spans = [
        each.span
        for each in frames
        if abs(each.span.midpoint_m[0] - x) < _ON_FRAME_M and each.foot_z - AT_LEVEL_M < z < each.head_z + AT_LEVEL_M
    ]
    if not spans:
        return 0.0
    height = (max(span.ends_m[1][2] for span in spans) - min(span.ends_m[0][2] for span in spans)) / 2
    offsets = [each.midpoint_m[0] - x for each in peak.beams_near(-inf, inf, z)]
    s = max(span.spacing_m for span in spans)
    gaps = [min((way * each for each in offsets if way * each > _ON_FRAME_M), default=2 * s) for way in (1, -1)]
    return height * sum(gaps) / 2


def _free_beam(hull: Hull, peak: Peak, beam: Pillar, area_m2: float, reading: Reading) -> Comparison:
    length = given("span", beam.length_m, "m", "length of the beam")
    required = beam_inertia(area_factor(given("A", area_m2, "m2", "area of side supported")), hull.ship.T, length)
    required = in_own_metal(required, hull.elastic_modulus(beam, reading))
    offered = given("I", beam.least_inertia_cm4, "cm4", "inertia about the weakest axis")
    return Comparison(required if peak.holds(beam.midpoint_m, reading) else 0.0, offered)


def _check_platform_beams(hull: Hull, ledger: Ledger, peak: Peak, frames: list[Frame]) -> None:
    """The beams of a platform, each with the frames that end at its level."""
    for stiffener, span in hull.arrangement.spans.values():
        is_beam = stiffener.role in ("deck", "inner_bottom") and span.orientation == "transverse"
        if not is_beam or not peak.holds(span.midpoint_m, Reading()):
            continue
        x, _, z = span.midpoint_m
        abreast = [each for each in frames if abs(each.span.midpoint_m[0] - x) < _ON_FRAME_M]
        below = [each.span for each in abreast if abs(each.head_z - z) < _ON_FRAME_M]
        above = [each.span for each in abreast if abs(each.foot_z - z) < _ON_FRAME_M]
        if below and above:
            height = sum(max(each.length_m for each in spans) for spans in (below, above)) / 2
            area = height * max(span.spacing_m, *(each.spacing_m for each in below))
            known = stiffener.profile.thickness_known and hull.arrangement.thickness_known(span.plate)
            calculation = partial(_beam, hull, peak, stiffener.profile, span, area)
            ledger.judge(BEAM_INERTIA, Subject(span.id, span.midpoint_m, span.part_ids), calculation, known)


def _beam(hull: Hull, peak: Peak, profile: Profile, span: Span, area_m2: float, reading: Reading) -> Comparison:
    length = given("span", span.length_m, "m", "span of the beam")
    required = beam_inertia(area_factor(given("A", area_m2, "m2", "area of side supported")), hull.ship.T, length)
    required = in_own_metal(required, hull.elastic_modulus(span, reading))
    tk, site = hull.wastage(span, profile, reading), site_of(hull, span)
    net = thinned(profile, tk.web, tk.flange)
    t = given("tp", span.plate_thickness_mm, "mm", "mean thickness of the plating")
    tp = net_plating(t, hull.plating_corrosion(site, reading) if site else 0.0)
    Ap = plating_area(effective_width(length, given("s", span.spacing_m, "m", "spacing")), tp)
    A = given("A", net.area_cm2, "cm2", "net area of the profile")
    e = given("e", net.centroid_mm / 10, "cm", "centroid of the profile above the plating")
    Io = given("Io", net.inertia_cm4, "cm4", "inertia of the profile alone")
    offered = inertia_with_plating(Io, A, e, Ap, tp, neutral_axis(A, e, Ap, tp))
    return Comparison(required if peak.holds(span.midpoint_m, reading) else 0.0, offered)
