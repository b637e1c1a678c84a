"""The first half of recognition: what each part is, and how the parts join into platings and beams."""

from dataclasses import dataclass, field

from hullcheck.extractors.parts import Part, Progress
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.beams import Beam, join_beams
from hullcheck.extractors.recognition.bodies import Body, Leaf, bodies_of
from hullcheck.extractors.recognition.contacts import Contacts, find_contacts
from hullcheck.extractors.recognition.corrugations import Corrugated, find_corrugated
from hullcheck.extractors.recognition.cutouts import Cutout, find_cutouts
from hullcheck.extractors.recognition.datum import Datum
from hullcheck.extractors.recognition.diamonds import find_diamonds
from hullcheck.extractors.recognition.outfit import pipe, small_outfit
from hullcheck.extractors.recognition.overrides import Rulings, rulings_on
from hullcheck.extractors.recognition.pillars import Post, find_pillars
from hullcheck.extractors.recognition.platings import Plating, join_platings
from hullcheck.extractors.recognition.reinforcement import find_rings
from hullcheck.extractors.recognition.roles import roles_of
from hullcheck.extractors.recognition.sheets import NOMINAL_THICKNESS_MM, thickened
from hullcheck.extractors.recognition.sorting import Sorted, sort_leaves
from hullcheck.extractors.recognition.trunks import is_trunk_wall
from hullcheck.extractors.recognition.upstands import find_bulwarks, find_coamings
from hullcheck.extractors.recognition.web_cuts import mark_slots
from hullcheck.structure.members import SHELL, Role
from hullcheck.structure.model import Structure
from hullcheck.structure.ship import ShipFile
from hullcheck.structure.ship_overrides import Override


@dataclass
class Layout:
    contacts: Contacts
    datum: Datum
    leaves: Sorted
    posts: list[Post]
    roles: dict[Leaf, Role]
    faults: dict[str, str]
    """Why a part was not recognised, by part id."""
    outfit: dict[str, str]
    """Why a part is no structure, by part id."""
    corrugated: list[Corrugated]
    overrides: list[Override]
    rulings: Rulings
    platings: list[Plating] = field(default_factory=list)
    web_platings: list[Plating] = field(default_factory=list)
    """The webs of beams: they too have openings and may carry stiffeners."""
    cutouts: dict[Plating, list[Cutout]] = field(default_factory=dict)
    rings: dict[Body, Cutout] = field(default_factory=dict)
    beams: dict[Plating, list[Beam]] = field(default_factory=dict)
    plating_of: dict[Leaf, Plating] = field(default_factory=dict)


def lay_out(
    parts: list[Part], ship: ShipFile | None, progress: Progress, first_pass: Structure | None = None
) -> Layout:
    """`first_pass` lets overrides name members by their ids."""
    overrides = list(ship.overrides) if ship else []
    rulings = rulings_on(parts, overrides, first_pass)
    bodies, faults, outfit = _structural_bodies(parts, rulings, progress)
    progress("Finding contacts", 0, 0)
    all_leaves = [leaf for body in bodies for leaf in body.leaves]
    contacts = find_contacts(all_leaves)
    progress("Joining parts into members", 0, 0)
    posts = find_pillars(bodies, all_leaves, contacts)
    standing = {body for post in posts for body in post.bodies}
    bodies = [body for body in bodies if body not in standing]
    corrugated = list(find_corrugated(all_leaves, contacts))
    settled = {leaf: each.role for each in corrugated for flat in each.flats for leaf in flat.leaves}
    settled |= {leaf: rulings.roles[leaf.body.part.id] for leaf in all_leaves if _has_ruled_role(leaf, rulings)}
    leaves = sort_leaves(bodies, contacts, set(settled), posts)
    datum = Datum.of(leaves.plates, ship)
    roles = roles_of(leaves, contacts, datum, settled)
    layout = Layout(contacts, datum, leaves, posts, roles, faults, outfit, corrugated, overrides, rulings)

    _join(layout)
    cutouts = [cutout for found in layout.cutouts.values() for cutout in found]
    mark_slots(cutouts, leaves.webs)
    rims = find_rings(cutouts, bodies) if cutouts else {}
    layout.rings = {body: cutout for body, cutout in rims.items() if not is_trunk_wall(body, cutout, roles, contacts)}
    _drop(layout, {leaf for body in layout.rings for leaf in body.leaves})
    coamings = find_coamings([cutout for cutout in cutouts if cutout.is_hatch], contacts)
    _make_plates(layout, [leaf for leaf in coamings if leaf not in settled], "coaming")
    _make_plates(layout, find_bulwarks(leaves.webs, layout.platings, roles), "bulwark")
    _make_rails(layout)
    for body, fault in leaves.faults.items():
        if body not in layout.rings:
            reason = pipe(body) if rulings.outfit.get(body.part.id, True) else ""
            (outfit if reason else faults)[body.part.id] = reason or fault
    for leaf in all_leaves:
        if leaf.body.part.id in rulings.thickness_mm:
            leaf.thickness = rulings.thickness_mm[leaf.body.part.id] / 1000
    layout.plating_of = {leaf: plating for plating in layout.platings + layout.web_platings for leaf in plating.leaves}
    layout.beams = join_beams(leaves.webs, layout.plating_of)
    _make_diamonds(layout)
    return layout


def _has_ruled_role(leaf: Leaf, rulings: Rulings) -> bool:
    """A role is for plates: a region that is given one holds stiffeners too."""
    return leaf.body.part.id in rulings.roles and not leaf.body.is_profile and leaf.width > tol.DEEPEST_FLAT_BAR_M / 2


def _structural_bodies(
    parts: list[Part], rulings: Rulings, progress: Progress
) -> tuple[list[Body], dict[str, str], dict[str, str]]:
    outfit = {part.id: "the ship file says so" for part in parts if rulings.outfit.get(part.id)}
    outfit |= {
        part.id: "the model says so"
        for part in parts
        if part.declared.kind == "outfit" and part.id not in rulings.outfit
    }
    solids: list[Part] = []
    unknown = set()
    for part in (part for part in parts if part.id not in outfit):
        thickness_mm = rulings.thickness_mm.get(part.id, part.declared.thickness_mm)
        solids += thickened(part, thickness_mm or NOMINAL_THICKNESS_MM) if part.is_sheet and not part.fault else [part]
        unknown |= {part.id} if part.is_sheet and not thickness_mm else set()
    bodies, faults = bodies_of(solids, progress)
    kept = []
    for body in bodies:
        part = body.part
        body.thickness_known = part.id not in unknown
        is_open_to_doubt = not (part.is_sheet or part.declared.kind or part.id in rulings.outfit)
        if is_open_to_doubt and (reason := small_outfit(body)):
            outfit[part.id] = reason
        else:
            kept.append(body)
    return kept, faults, outfit


def _join(layout: Layout) -> None:
    families = {leaf: "shell" if role in SHELL else role for leaf, role in layout.roles.items()}
    layout.platings = join_platings(families, layout.contacts)
    webs = {leaf: "web" for web in layout.leaves.webs for leaf in web.leaves}
    layout.web_platings = join_platings(webs, layout.contacts, bridging=False)
    for plating in layout.platings + layout.web_platings:
        role = layout.roles.get(plating.leaves[0])
        layout.cutouts[plating] = find_cutouts(plating, layout.contacts, role == "deck", role is None)


def _drop(layout: Layout, gone: set[Leaf]) -> None:
    """Forget what these leaves were taken for."""
    leaves = layout.leaves
    leaves.plates = [leaf for leaf in leaves.plates if leaf not in gone]
    leaves.webs = [web for web in leaves.webs if web.leaf not in gone]
    for web in leaves.webs:
        web.flanges = [leaf for leaf in web.flanges if leaf not in gone]
    for table in (leaves.brackets, leaves.lapped, leaves.face_bars, layout.roles):
        for leaf in gone & table.keys():
            del table[leaf]
    for platings in (layout.platings, layout.web_platings):
        for plating in [plating for plating in platings if gone.intersection(plating.leaves)]:
            platings.remove(plating)
            cutouts = layout.cutouts.pop(plating)
            if rest := [leaf for leaf in plating.leaves if leaf not in gone]:
                smaller = Plating(plating.chart, rest, plating.own_charts)
                platings.append(smaller)
                layout.cutouts[smaller] = [cutout for cutout in cutouts if not gone.intersection(cutout.hosts)]


def _make_plates(layout: Layout, found: list[Leaf], role: Role) -> None:
    """A coaming or a bulwark is known only by where it stands on a deck; until then it passes for a wall or a web."""
    leaves, chosen = layout.leaves, dict.fromkeys(found)
    for web in leaves.webs:
        if web.leaf in chosen:
            chosen |= dict.fromkeys(web.strakes)
            leaves.face_bars |= dict.fromkeys(web.flanges, web.leaf)
    _drop(layout, set(chosen))
    leaves.plates += chosen
    layout.roles |= dict.fromkeys(chosen, role)
    for plating in join_platings(dict.fromkeys(chosen, role), layout.contacts):
        layout.platings.append(plating)
        layout.cutouts[plating] = find_cutouts(plating, layout.contacts, is_deck=False, is_beam_web=False)


def _make_rails(layout: Layout) -> None:
    """A bar along the top edge of a bulwark or a coaming finishes that edge; it is no stiffener with a span."""
    rails = {
        leaf: web.feet[0].other
        for web in layout.leaves.webs
        if all(foot.other_ends and layout.roles.get(foot.other) in ("bulwark", "coaming") for foot in web.feet)
        and web.leaf.centroid[2] > web.feet[0].other.centroid[2] + web.feet[0].other.width / 4
        for leaf in (*web.leaves, *web.flanges)
    }
    _drop(layout, set(rails))
    layout.leaves.face_bars |= rails


def _make_diamonds(layout: Layout) -> None:
    unstiffened = [plating for plating in layout.platings if plating not in layout.beams]
    diamonds = find_diamonds(unstiffened, layout.leaves.webs, layout.contacts)
    _drop(layout, set(diamonds))
    layout.leaves.face_bars |= diamonds
    for leaf in diamonds:
        del layout.plating_of[leaf]
