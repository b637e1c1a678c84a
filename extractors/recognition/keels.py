"""Finds bar keels and bilge keels. They stand outside the shell, where they would pass for stiffeners or plating."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullcheck.extractors.geometry.areas import merged, passages, shared, total
from hullcheck.extractors.geometry.groups import linked_groups
from hullcheck.extractors.geometry.vectors import Floats, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.beams import join_beams
from hullcheck.extractors.recognition.bodies import Leaf, inward
from hullcheck.extractors.recognition.contacts import Contact
from hullcheck.extractors.recognition.layout import Layout, _drop
from hullcheck.extractors.recognition.naming import Ids, made_of, millimetres, point, two_points
from hullcheck.structure.bottom import Keel
from hullcheck.structure.connections import Taper
from hullcheck.structure.members import SHELL

_DEEPEST_M = 1.0
_ON_CENTRELINE_M = 0.05
_FACES_DOWN = 0.17  # The sine of 10 degrees.
_STEEPEST_BAR = 0.2
_STATIONS = (0.11, 0.31, 0.503, 0.69)  # Of a bar keel's length, from aft: its fore end may turn up into the stem.

_Shell = tuple[list[Leaf], Floats]
"""Its plates, and their bounds."""


@dataclass(frozen=True, slots=True)
class _Root:
    """Where a bilge keel stands: on the shell, or on a ground bar."""

    contact: Contact
    shell: Leaf

    @property
    def is_grounded(self) -> bool:
        return self.contact.other is not self.shell


def set_keels_apart(layout: Layout) -> tuple[Keel, ...]:
    """Makes them attachments of the shell, and returns their measures."""
    ids, rows, hosts = Ids(), [], dict[Leaf, Leaf]()
    strips = [leaf for leaf in list(layout.contacts) if _may_be_keel(leaf)]
    for leaf in strips:
        if seams := _bar_keel_seams(leaf, layout):
            rows.append(_bar_keel(leaf, seams, ids))
            hosts[leaf] = seams[0].other
            _name_centre_girder(leaf, layout)
    plates = [leaf for leaf in layout.roles if _is_shell(leaf, layout)]
    shell = plates, np.array([leaf.bounds for leaf in plates]).reshape(-1, 2, 3)
    roots = {leaf: found for leaf in strips if (found := list(_roots(leaf, layout, shell)))}
    loose: set[Leaf] = set()
    for run in linked_groups(
        list(roots), ((a, c.other) for a in roots for c in layout.contacts[a] if c.kind == "butt")
    ):
        feet = [root for leaf in run for root in roots[leaf]]
        if np.ptp([leaf.bounds[:, 0] for leaf in run]) > 3 * max(leaf.width for leaf in run):
            own = _with_edge_bars([*run, *(root.contact.other for root in feet if root.is_grounded)], layout)
            rows.append(_bilge_keel(run, feet, own, ids))
            hosts |= dict.fromkeys(own, feet[0].shell)
            loose.update(own)
    if rows:
        _attach(layout, hosts, loose)
    return tuple(rows)


def _attach(layout: Layout, hosts: dict[Leaf, Leaf], loose: set[Leaf]) -> None:
    """`loose` loses its contacts: a bilge keel supports neither the plating nor the frames."""
    _drop(layout, set(hosts))
    layout.leaves.face_bars |= hosts
    for leaf in hosts:
        if len(leaf.body.leaves) <= 2:
            layout.faults.pop(leaf.body.part.id, None)
    for other in {contact.other for leaf in loose for contact in layout.contacts[leaf]} | loose:
        layout.contacts[other] = [c for c in layout.contacts[other] if other not in loose and c.other not in loose]
    layout.plating_of = {leaf: plating for plating in layout.platings + layout.web_platings for leaf in plating.leaves}
    layout.beams = join_beams(layout.leaves.webs, layout.plating_of)


def _may_be_keel(leaf: Leaf) -> bool:
    return bool(leaf.width <= _DEEPEST_M and abs(leaf.normal[0]) < 0.5 and np.ptp(leaf.bounds[:, 0]) > leaf.width)


def _is_shell(leaf: Leaf, layout: Layout) -> bool:
    return layout.roles.get(leaf) in SHELL


def _depths(leaf: Leaf) -> Floats:
    """The lowest and the highest z of an upright plate, at each station."""
    found = []
    for share in _STATIONS:
        here = np.array([leaf.bounds[0, 0] + share * np.ptp(leaf.bounds[:, 0]), leaf.centroid[1], 0.0])
        start, above = leaf.chart.to_uv(here + np.array([[0, 0, 0], [0, 0, 1.0]]))
        steel = passages(leaf.wall.edges, start, unit(above - start))
        found += [(steel[0][0], steel[-1][1])] if steel else []
    return np.array(found).reshape(-1, 2)


def _bar_keel_seams(leaf: Leaf, layout: Layout) -> list[Contact]:
    """If it is a bar keel, its contacts with the shell."""
    if (
        not leaf.flat
        or abs(leaf.normal[1]) < 0.99
        or abs(leaf.centroid[1] - layout.datum.centreline_y) > _ON_CENTRELINE_M
    ):
        return []
    seams = [c for c in layout.contacts[leaf] if c.kind == "angle" and c.lengthwise and _is_shell(c.other, layout)]
    if not seams or len(depths := _depths(leaf)) < len(_STATIONS):
        return []
    heights, length = depths[:, 1] - depths[:, 0], float(np.ptp(leaf.bounds[:, 0]))
    points = np.concatenate([contact.points for contact in seams])
    x = leaf.bounds[0, 0] + np.array(_STATIONS) * length
    shell_z = np.interp(x, *points[points[:, 0].argsort()][:, [0, 2]].T)
    is_bar = heights.max() < min(1.5 * heights.min(), length / 3)  # A skeg is deep at one end.
    is_level = np.ptp(depths[:, 0]) < _STEEPEST_BAR * np.ptp(x)
    return seams if is_bar and is_level and (shell_z - depths[:, 0] > 0.4 * heights).all() else []


def _bar_keel(leaf: Leaf, seams: list[Contact], ids: Ids) -> Keel:
    points = np.concatenate([contact.points for contact in seams])
    return Keel(
        id=ids.at("keel", leaf.centroid),
        kind="bar",
        part_ids=(leaf.body.part.id,),
        midpoint_m=point(leaf.centroid),
        ends_m=two_points(points[[points[:, 0].argmin(), points[:, 0].argmax()]]),
        height_mm=millimetres(np.diff(_depths(leaf)).min()),
        thickness_mm=millimetres(leaf.thickness),
        thickness_known=leaf.body.thickness_known,
        parts_shell=all(contact.other_ends for contact in seams),
    )


def _name_centre_girder(bar: Leaf, layout: Layout) -> None:
    """One that stands on the bar touches no plating, and so has passed for a bulkhead."""
    flanged = set(layout.leaves.face_bars.values())
    for contact in layout.contacts[bar]:
        web = contact.other
        if layout.roles.get(web) == "longitudinal_bulkhead" and web in flanged and web.width < tol.DEEPEST_PROFILE_M:
            layout.roles[web] = "bottom_girder"


def _roots(leaf: Leaf, layout: Layout, plating: _Shell) -> Iterator[_Root]:
    """Along the outside of the shell, low down and well off the centreline."""
    datum = layout.datum
    off_centre = float(leaf.centroid[1]) - datum.centreline_y
    half_breadth = float(np.abs(datum.bounds[:, 1] - datum.centreline_y).max())
    if abs(off_centre) < half_breadth / 2 or leaf.centroid[2] - datum.baseline_z > 0.4 * (datum.depth or half_breadth):
        return
    if _is_shell(leaf, layout) and any(c.kind == "butt" and c.lengthwise for c in layout.contacts[leaf]):
        return
    seats = [c for c in layout.contacts[leaf] if c.kind == "angle" and c.ends and c.lengthwise]
    for contact in (*seats, *_own_flanges(leaf)):
        seat, at = contact.other, contact.line.middle
        outward = seat.normal_at(at) * -np.sign(seat.normal_at(at)[2])
        if outward[2] > -_FACES_DOWN or not inward(leaf, at, outward):
            continue
        shell = _shell_under(seat, at, plating) or seat
        if not _is_shell(shell, layout) or (shell is seat and contact.other_ends):
            continue
        if layout.roles[shell] != "side" or outward[1] * off_centre > 0:
            yield _Root(contact, shell)


def _shell_under(bar: Leaf, at: Floats, shell: _Shell) -> Leaf | None:
    """If it is a ground bar. A flat one touches a round bilge along a line only, which is no contact."""
    if bar.width > tol.NARROWEST_PLATE_M:
        return None
    plates, boxes = shell
    for index in np.flatnonzero(((boxes[:, 0] - tol.BRIDGE_M < at) & (at < boxes[:, 1] + tol.BRIDGE_M)).all(axis=1)):
        plate: Leaf = plates[index]
        reach = (bar.thickness + plate.thickness) / 2 + tol.COARSEST_MESH_M
        if plate.width > bar.width and abs(plate.chart.locate(at[None])[1][0]) < reach:
            return plate
    return None


def _own_flanges(leaf: Leaf) -> Iterator[Contact]:
    """A keel and its ground bar may be one solid, whose walls have no contact with each other."""
    if leaf.body.is_profile and len(leaf.body.leaves) == 2:
        [other] = [each for each in leaf.body.leaves if each is not leaf]
        near = leaf.corners[np.abs(other.chart.locate(leaf.corners)[1]) < other.thickness + tol.CONTACT_M]
        if len(near) > 1 and np.ptp(near[:, 0]) > leaf.width:
            yield Contact(leaf, other, "angle", near[near[:, 0].argsort()], other_ends=False)


def _with_edge_bars(own: list[Leaf], layout: Layout) -> list[Leaf]:
    flanges = [flange for web in layout.leaves.webs if web.leaf in own for flange in web.flanges]
    bars = [bar for bar, host in layout.leaves.face_bars.items() if host in own]
    walls = [wall for leaf in own if leaf.body.is_profile for wall in leaf.body.leaves]
    return list(dict.fromkeys([*own, *flanges, *bars, *walls]))


def _bilge_keel(run: list[Leaf], roots: list[_Root], own: list[Leaf], ids: Ids) -> Keel:
    points = np.concatenate([root.contact.points for root in roots])
    points = points[points[:, 0].argsort()]
    corners = np.concatenate([leaf.corners for leaf in run])
    x = corners[:, 0]
    heights = np.hypot(*(corners[:, axis] - np.interp(x, points[:, 0], points[:, axis]) for axis in (1, 2)))
    full = heights > 0.9 * heights.max()
    # The root lies in the mid-plane of its seat.
    heights -= roots[0].contact.other.thickness / 2
    tapers = (
        Taper(
            nose_mm=millimetres(max(heights[abs(x - tip) < 2 * tol.CONTACT_M].max(), 0)),
            length_mm=millimetres(abs(x[full] - tip).min()),
        )
        for tip in (x.min(), x.max())
    )
    bars = list(dict.fromkeys(root.contact.other for root in roots if root.is_grounded))
    grounded = merged([(bar.bounds[0, 0], bar.bounds[1, 0]) for bar in bars], tol.MISALIGNMENT_M)

    def on_root(*stations: float) -> Floats:
        return np.array([[at, *(np.interp(at, points[:, 0], points[:, axis]) for axis in (1, 2))] for at in stations])

    [middle] = on_root((x.min() + x.max()) / 2)
    return Keel(
        id=ids.at("keel", middle),
        kind="bilge",
        part_ids=made_of(leaf.body.part for leaf in own)["part_ids"],
        midpoint_m=point(middle),
        ends_m=two_points(on_root(x.min(), x.max())),
        height_mm=millimetres(heights.max()),
        thickness_mm=millimetres(min(leaf.thickness for leaf in run)),
        thickness_known=all(leaf.body.thickness_known for leaf in run),
        bare_m=round(float(np.ptp(x)) - float(total(shared(grounded, [(x.min(), x.max())]))), 3),
        tapers=tuple(tapers),
        ground_ends_m=two_points(on_root(grounded[0][0], grounded[-1][1])) if bars else (),
    )
