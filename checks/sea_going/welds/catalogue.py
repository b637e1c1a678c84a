"""What this part of the book asks for, and the checks that settle it."""

from collections.abc import Iterator

from hullcheck.checks.requirements import Requirement
from hullcheck.checks.sea_going.area import Area
from hullcheck.checks.sea_going.hull import Hull
from hullcheck.checks.sea_going.welds import (
    diamond_plates,
    fit_up,
    intermittent_welds,
    scallops,
    seam_spacing,
    throats,
    weld_types,
)
from hullcheck.checks.sea_going.welds.fillets import Fillets

_ON_REQUEST = "A verdict needs an entry under [[welds]]; otherwise the demand is given as information."


def _left_out(hull: Hull) -> Iterator[str]:
    fillets = hull.once(Fillets).all
    if any(fillet.entry is None for fillet in fillets):
        yield "welds that the ship file does not give: results.json lists what they need (4.2.3)"
    if hull.structure.plates and not hull.structure.seams:
        yield "positions of seams, of which none is modelled (3.3.1)"
    if any(seam_spacing.is_on_centreline(hull, seam) for seam in hull.once(seam_spacing.butt_seams)):
        yield "seams on the centreline under a member, which are taken for the meeting of the model's halves (3.3.1)"
    if any(fillet.entry and fillet.entry.kind == "scalloped" for fillet in fillets):
        yield "scallops that are not modelled (4.2.3.9, 4.2.3.11)"


AREA = Area(
    checks=(
        seam_spacing.check,
        diamond_plates.check,
        fit_up.check_tapers,
        fit_up.check_overlaps,
        fit_up.check_alignment,
        throats.check,
        weld_types.check,
        intermittent_welds.check,
        scallops.check,
    ),
    requirements=(
        Requirement(
            "3.3.1",
            "Seams keep clear of each other and of members",
            (seam_spacing.BETWEEN_SEAMS, seam_spacing.FROM_FILLET, seam_spacing.ANGLE, seam_spacing.UNDER_MEMBER),
            limits="Seams between plates only: not knuckles, the butts of stiffeners and girders, or fillet welds "
            "shorter than 0.3 m. Block joints must be named.",
        ),
        Requirement(
            "3.3.2",
            "Crossing girder flanges are joined by a diamond plate",
            (diamond_plates.PRESENT, diamond_plates.THICKNESS),
            limits="The strength deck and a single bottom amidships; not other girders under high or dynamic load.",
        ),
        Requirement(
            "4.2.1.2",
            "A step in thickness at a seam is tapered",
            (fit_up.TAPER,),
            limits=f"{_ON_REQUEST} Not the butts of stiffeners and girders.",
        ),
        Requirement("4.2.2.4", "Width of lap joints", (fit_up.OVERLAP,), limits="Laps between flat parts only."),
        Requirement(
            "4.2.3.1",
            "Throat of fillet welds",
            (throats.THROAT,),
            limits=f"{_ON_REQUEST} Sides strengthened for mooring at sea are not told apart. The welds at slots, and "
            "of the flanges of stiffeners and brackets, are left out.",
        ),
        Requirement(
            "4.2.3.2, 4.2.3.3",
            "Joints that need full penetration or a larger throat",
            (weld_types.PENETRATION, throats.HEAVIER),
            limits=f"{_ON_REQUEST} Not rudder horns, shaft brackets, rudders, the tops of stools, or bottom girders "
            "under a bulkhead.",
        ),
        Requirement(
            "4.2.3.5",
            "A member that is cut at another stays in one plane",
            (fit_up.ALIGNMENT,),
            limits="Half the thickness only: the further limit of figure 4.2.3.5 is not applied.",
        ),
        Requirement(
            "4.2.3.6 to 4.2.3.8, 4.2.3.10, 4.2.3.12",
            "Where welds must be continuous",
            (weld_types.DOUBLE, weld_types.WET, intermittent_welds.ENDS, weld_types.ONE_SIDED),
            limits=f"{_ON_REQUEST} Not spot welds, rudders, the ends of plate floors, or dry spaces where water may "
            "condense. A scalloped weld in a tank is taken to be lightly loaded.",
        ),
        Requirement(
            "4.2.3.9, 4.2.3.11",
            "Runs and gaps of intermittent welds; scallops in stiffeners",
            (
                intermittent_welds.RUN,
                intermittent_welds.GAP,
                scallops.HEIGHT,
                scallops.RADIUS,
                scallops.FROM_SUPPORT,
                scallops.FROM_BRACKET,
            ),
            limits="Runs and gaps need an entry under [[welds]]; scallops must be modelled. Not scallops in girders.",
        ),
    ),
    left_out=_left_out,
)
