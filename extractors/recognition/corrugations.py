"""Finds corrugated bulkheads, and gives each half pitch a stiffener row."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from hullcheck.extractors.geometry.areas import merged
from hullcheck.extractors.geometry.groups import linked_groups
from hullcheck.extractors.geometry.vectors import Floats, cross, positive, unit
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.bodies import Leaf
from hullcheck.extractors.recognition.contacts import Contacts
from hullcheck.extractors.recognition.naming import Ids, made_of, millimetres, orientation, point, two_points
from hullcheck.structure.members import End, Profile, Role, Span, Stiffener

_WIDEST_FLAT_M = 1.8
_LEAST_FLATS = 5


@dataclass(eq=False)
class Flat:
    """A flange or a web of a corrugation, of one plate or several."""

    leaves: list[Leaf]

    @cached_property
    def corners(self) -> Floats:
        return np.concatenate([leaf.corners for leaf in self.leaves])

    @property
    def normal(self) -> Floats:
        return self.leaves[0].normal

    @property
    def thickness(self) -> float:
        return min(leaf.thickness for leaf in self.leaves)


@dataclass(frozen=True, eq=False)
class Corrugated:
    flats: list[Flat]
    """In order across the bulkhead."""
    knuckles: list[Floats]
    """A point on each line between two flats."""
    axis: Floats
    normal: Floats

    @property
    def role(self) -> Role:
        return "transverse_bulkhead" if abs(self.normal[0]) > abs(self.normal[1]) else "longitudinal_bulkhead"


def find_corrugated(leaves: list[Leaf], contacts: Contacts) -> Iterator[Corrugated]:
    candidates = [leaf for leaf in leaves if leaf.flat and not leaf.body.is_profile and leaf.width > 0.1]
    seams = (
        (leaf, c.other)
        for leaf in candidates
        for c in contacts[leaf]
        if c.kind == "butt" and abs(leaf.normal @ c.other.normal) > tol.PARALLEL
    )
    flats = [
        Flat(group) for group in linked_groups(candidates, seams) if max(leaf.width for leaf in group) <= _WIDEST_FLAT_M
    ]
    flat_of = {leaf: flat for flat in flats for leaf in flat.leaves}
    knuckles: dict[Flat, dict[Flat, list[Floats]]] = {flat: defaultdict(list) for flat in flats}
    for leaf, flat in flat_of.items():
        for contact in contacts[leaf]:
            if (
                contact.kind == "angle"
                and contact.ends
                and contact.other_ends
                and contact.lengthwise
                and contact.other in flat_of
            ):
                knuckles[flat][flat_of[contact.other]].append(contact.points)
    links = [
        (flat, other)
        for flat, beside in knuckles.items()
        if len(beside) <= 2
        for other in beside
        if len(knuckles[other]) <= 2
    ]
    for group in linked_groups(flats, links):
        if len(group) >= _LEAST_FLATS and (found := _as_corrugated(group, knuckles)):
            yield found


def _as_corrugated(group: list[Flat], knuckles: dict[Flat, dict[Flat, list[Floats]]]) -> Corrugated | None:
    members = set(group)
    chain = [flat for flat in group if len(members.intersection(knuckles[flat])) == 1][:1]
    while chain and (onward := [flat for flat in knuckles[chain[-1]] if flat in members and flat not in chain[-2:]]):
        chain.append(onward[0])
    if len(chain) < _LEAST_FLATS:
        return None
    lines = [knuckles[first][second][0] for first, second in pairwise(chain)]
    axis = positive(unit(lines[0][-1] - lines[0][0]))
    if any(abs(flat.normal @ axis) > 0.02 for flat in chain):
        return None
    points = [line[0] - axis * (line[0] @ axis) for line in lines]
    steps = np.diff(points, axis=0)
    turns = np.sign(np.cross(steps[:-1], steps[1:]) @ axis)
    # It must bend both ways, or it is a trunk or a chain of chines.
    if len(chain) > _LEAST_FLATS and abs(turns.sum()) > 2:
        return None
    along = points[4] - points[0] if len(points) > 4 else points[2] - points[0]
    flange = max(chain[1:3], key=lambda flat: -abs(flat.normal @ unit(along)))
    normal = flange.normal if abs(flange.normal @ unit(along)) < 0.6 else cross(axis, unit(along))
    return None if abs(normal[2]) > 0.7 else Corrugated(chain, points, axis, normal)


def corrugation_rows(
    bulkhead: Corrugated, contacts: Contacts, holds: Callable[[Leaf], bool], plate_ids: dict[Leaf, str], ids: Ids
) -> Iterator[Stiffener]:
    """Each web with half of the flange on either side of it. `holds` tells whether a leaf can be a support."""
    flats, axis = bulkhead.flats, bulkhead.axis
    across = cross(bulkhead.normal, axis)
    places = np.array(bulkhead.knuckles) @ across
    for index in range(1, len(flats) - 1):
        web, ends = flats[index], bulkhead.knuckles[index - 1 : index + 1]
        if abs(web.normal @ bulkhead.normal) > tol.KNUCKLE or any(leaf not in plate_ids for leaf in web.leaves):
            continue
        sides = [
            (
                flats[at],
                abs(places[at] - places[at - 1]) / 2
                if 0 < at < len(flats) - 1
                else float(np.ptp(flats[at].corners @ across)),
            )
            for at in (index - 1, index + 1)
        ]
        # A flange at the bulkhead's edge may be very wide; no more of it works than of the others.
        flange = min(width for _, width in sides)
        pitch = sum(min(width, 2 * flange) for _, width in sides) + abs(places[index] - places[index - 1])
        depth = abs(float((ends[1] - ends[0]) @ bulkhead.normal))
        profile = _profile(depth, math.dist(*ends), web.thickness, flange, min(flat.thickness for flat, _ in sides))
        parts = made_of(leaf.body.part for flat in flats[index - 1 : index + 2] for leaf in flat.leaves)
        middle, reach = (ends[0] + ends[1]) / 2, web.corners @ axis
        supports = [
            float(contact.line.middle @ axis)
            for leaf in web.leaves
            for contact in contacts[leaf]
            if contact.kind == "angle" and abs(contact.line.direction @ axis) < 0.7 and holds(contact.other)
        ]
        held = [sum(group) / 2 for group in merged([(each, each) for each in supports], tol.END_GAP_M)]
        free = [
            end
            for end in (float(reach.min()), float(reach.max()))
            if all(abs(end - each) > tol.END_GAP_M for each in held)
        ]
        stations = sorted(held + free)
        spans = tuple(
            Span(
                id=ids.at("span", middle + axis * (start + end) / 2),
                part_ids=parts["part_ids"],
                midpoint_m=point(middle + axis * (start + end) / 2),
                ends_m=two_points(middle + np.outer([start, end], axis)),
                ends=(_end(start, stations, free), _end(end, stations, free)),
                at_model_end=(False, False),
                length_m=round(end - start, 4),
                clear_length_m=round(end - start, 4),
                spacing_m=round(pitch, 4),
                flat_spacing_m=round(pitch, 4),
                orientation=orientation(axis),
                plate=plate_ids[web.leaves[0]],
                plate_thickness_mm=profile.web_thickness_mm,
                thinnest_plate_mm=profile.web_thickness_mm,
                open_to_sky=False,
            )
            for start, end in pairwise(stations)
        )
        if spans:
            yield Stiffener(
                id=ids.at("stiffener", middle + axis * reach.mean()),
                **parts,
                profile=profile,
                role=bulkhead.role,
                spans=spans,
            )


def _end(at: float, stations: list[float], free: list[float]) -> End:
    return "free" if at in free else "welded" if at in (stations[0], stations[-1]) else "continuous"


def _profile(depth: float, web_width: float, web: float, half_flange: float, flange: float) -> Profile:
    inertia = 2 * half_flange * flange * (depth / 2) ** 2 + web_width * web * depth**2 / 12
    return Profile(
        kind="corrugation",
        height_mm=millimetres(depth),
        web_thickness_mm=millimetres(web),
        flange_width_mm=millimetres(2 * half_flange),
        flange_thickness_mm=millimetres(flange),
        area_cm2=round((2 * half_flange * flange + web_width * web) * 1e4, 4),
        centroid_mm=millimetres(depth / 2),
        reach_mm=millimetres(depth),
        inertia_cm4=round(inertia * 1e8, 3),
        built_up=True,
    )
