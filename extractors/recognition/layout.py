"""The first half of recognition: what each part is, and how the parts join into platings and beams."""

from dataclasses import dataclass, field

from hullcheck.extractors.parts import Part, Progress
from hullcheck.extractors.recognition.beams import Beam, join_beams
from hullcheck.extractors.recognition.bodies import Body, Leaf, bodies_of
from hullcheck.extractors.recognition.contacts import Contacts, find_contacts
from hullcheck.extractors.recognition.cutouts import Cutout, find_cutouts
from hullcheck.extractors.recognition.datum import Datum
from hullcheck.extractors.recognition.pillars import Post, find_pillars
from hullcheck.extractors.recognition.platings import Plating, join_platings
from hullcheck.extractors.recognition.reinforcement import find_coamings, find_rings
from hullcheck.extractors.recognition.roles import roles_of
from hullcheck.extractors.recognition.sorting import Sorted, sort_leaves
from hullcheck.extractors.recognition.web_cuts import mark_slots
from hullcheck.structure.members import SHELL, Role
from hullcheck.structure.ship import ShipFile


@dataclass
class Layout:
    contacts: Contacts
    datum: Datum
    leaves: Sorted
    posts: list[Post]
    roles: dict[Leaf, Role]
    faults: dict[Part, str]
    platings: list[Plating] = field(default_factory=list)
    web_platings: list[Plating] = field(default_factory=list)
    """The webs of beams: they too have openings and may carry stiffeners."""
    cutouts: dict[Plating, list[Cutout]] = field(default_factory=dict)
    rings: dict[Body, Cutout] = field(default_factory=dict)
    beams: dict[Plating, list[Beam]] = field(default_factory=dict)
    plating_of: dict[Leaf, Plating] = field(default_factory=dict)


def lay_out(parts: list[Part], ship: ShipFile | None, progress: Progress) -> Layout:
    bodies, faults = bodies_of(parts, progress)
    progress("Finding contacts", 0, 0)
    all_leaves = [leaf for body in bodies for leaf in body.leaves]
    contacts = find_contacts(all_leaves)
    progress("Joining parts into members", 0, 0)
    posts = find_pillars(bodies, all_leaves, contacts)
    standing = {post.body for post in posts}
    leaves = sort_leaves([body for body in bodies if body not in standing], contacts)
    datum = Datum.of(leaves.plates, ship)
    layout = Layout(contacts, datum, leaves, posts, roles_of(leaves, contacts, datum), faults)

    _join(layout)
    cutouts = [cutout for found in layout.cutouts.values() for cutout in found]
    mark_slots(cutouts, leaves.webs)
    layout.rings = find_rings(cutouts, [body for body in bodies if body not in standing]) if cutouts else {}
    _set_rings_aside(layout)
    _make_coamings(layout, find_coamings([cutout for cutout in cutouts if cutout.is_hatch], contacts))
    layout.faults |= {body.part: fault for body, fault in leaves.faults.items() if body not in layout.rings}
    layout.plating_of = {leaf: plating for plating in layout.platings + layout.web_platings for leaf in plating.leaves}
    layout.beams = join_beams(leaves.webs, layout.plating_of)
    return layout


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
                smaller = Plating(plating.chart, rest)
                platings.append(smaller)
                layout.cutouts[smaller] = [cutout for cutout in cutouts if not gone.intersection(cutout.hosts)]


def _set_rings_aside(layout: Layout) -> None:
    _drop(layout, {leaf for body in layout.rings for leaf in body.leaves})


def _make_coamings(layout: Layout, coamings: list[Leaf]) -> None:
    """A coaming is known only by its hatch; until then it passes for a wall or for a web."""
    leaves = layout.leaves
    for web in leaves.webs:
        if web.leaf in coamings:
            coamings = [*coamings, *web.strakes]
            leaves.face_bars |= dict.fromkeys(web.flanges, web.leaf)
    _drop(layout, set(coamings))
    leaves.plates += coamings
    layout.roles |= dict.fromkeys(coamings, "coaming")
    for plating in join_platings(dict.fromkeys(coamings, "coaming"), layout.contacts):
        layout.platings.append(plating)
        layout.cutouts[plating] = find_cutouts(plating, layout.contacts, is_deck=False, is_beam_web=False)
