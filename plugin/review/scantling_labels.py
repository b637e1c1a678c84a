"""The seam marks, thicknesses and profile names on the drawing of a section. Positions are the drawing's own."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product
from string import ascii_lowercase

import numpy as np
import shapely

from hullcheck.review.labels import LEADING, Room, beside, half_size
from hullcheck.review.section_cut import CutMember
from hullcheck.review.svg import FAINT, PAINTS, Drawing, Spot, outline

_NEAR = 9
_SEAM_MARK = 5
_WIDEST_SEAM_M = 0.03
_ANCHOR_SHARES = (0.5, 0.25, 0.75)
_LEADER_LENGTHS = (26, 42, 60, 85, 120, 170, 240)
_LEADER_WAYS = [
    (across * math.cos(math.radians(angle)), down * math.sin(math.radians(angle)))
    for angle, across, down in product((55, 25, 78), (-1, 1), (-1, 1))
]


def _normal_at(lines: shapely.Geometry, spot: Spot) -> Spot:
    """Across the longest stretch of the outline nearby."""
    x, y = spot
    near = shapely.get_parts(shapely.clip_by_rect(lines, x - _NEAR, y - _NEAR, x + _NEAR, y + _NEAR))
    points, owners = shapely.get_coordinates(near, return_index=True)
    steps = (points[1:] - points[:-1])[owners[1:] == owners[:-1]].tolist()
    across, down = max(steps, key=lambda step: math.hypot(*step), default=(1.0, 0.0))
    length = math.hypot(across, down) or 1.0
    return -down / length, across / length


class ScantlingLabels:
    def __init__(self, drawing: Drawing, room: Room, middle: Spot) -> None:
        self._drawing, self._room, self._middle = drawing, room, middle
        self.without_room: list[str] = []

    def mark_seams(self, strakes: list[CutMember], scale: float) -> None:
        by_id = {strake.id: strake for strake in strakes}
        pairs = {tuple(sorted((each.id, other))) for each in strakes for other in each.neighbours if other in by_id}
        for first, second in sorted(pairs):
            ends = shapely.get_coordinates(shapely.shortest_line(by_id[first].lines, by_id[second].lines))
            if math.dist(*ends) <= _WIDEST_SEAM_M * scale:
                x, y = ends.mean(axis=0).tolist()
                across, down = (_SEAM_MARK * each for each in _normal_at(by_id[first].lines, (x, y)))
                mark = (x - across, y - down), (x + across, y + down)
                self._drawing.line(*mark, kind="seam", stroke_width=1)
                self._room.take_line(*mark)

    def label_strakes(self, strakes: list[CutMember]) -> None:
        """Beside each, on the outside if there is room."""
        for strake in strakes:
            (x, y), half = strake.anchor, half_size(strake.scantling)
            across, down = _normal_at(strake.lines, strake.anchor)
            outwards = math.copysign(1, across * (x - self._middle[0]) + down * (y - self._middle[1]) + 1e-6)
            if strake.role == "inner_bottom":  # Its underside is crowded.
                outwards = -math.copysign(1, down)
            reach = min(strake.lines.length / 5, 40)
            centres = (
                beside((x - down * slide * reach, y + across * slide * reach), (side * across, side * down), gap, half)
                for gap, side, slide in product((5, 8), (outwards, -outwards), (0, 0.3, -0.3, 0.6, -0.6, 1, -1))
            )
            centre = self._room.first_free(centres, half) or self._lead([strake.anchor], half)
            self._write(centre, strake.scantling, "thickness", [strake], f"{_role(strake)} plate {strake.scantling}")

    def label_profiles(self, profiles: list[CutMember]) -> None:
        """Like ones once. Where one plating has several sizes, a letter tells which is which."""
        groups: dict[tuple[str, str, str], list[CutMember]] = defaultdict(list)
        for member in sorted(profiles, key=lambda each: (-round(each.anchor[1]), each.anchor[0])):
            groups[member.kind, member.role, member.scantling].append(member)
        sizes, letters = Counter(key[:2] for key in groups), _letters()
        tags = {key: next(letters) for key in groups if sizes[key[:2]] > 1}
        for key, tag in tags.items():
            for member in groups[key]:
                self._tag(member, tag)
        for key, members in groups.items():
            words = (f"({tags[key]}) " if key in tags else "") + _group_name(members)
            self._write(
                self._lead(self._anchors(members), half_size(words)),
                words,
                "profile",
                members,
                words.replace("\n", ": "),
            )

    def _anchors(self, members: list[CutMember]) -> list[Spot]:
        """Failing ones if there are any; from the middle of the starboard side first, and then of the port side."""
        spots = [each.anchor for each in [each for each in members if each.status == "fail"] or members]
        found = []
        for is_starboard in (True, False):
            side = [spot for spot in spots if (spot[0] >= self._middle[0] - 1) == is_starboard]
            found += [side[int(share * len(side))] for share in _ANCHOR_SHARES if side]
        return list(dict.fromkeys(found))

    def _tag(self, member: CutMember, tag: str) -> None:
        half = half_size(tag)[0] - 1, half_size(tag)[1] - 3
        ways = (1, 0), (-1, 0), (0, -1), (0, 1), (0.7, -0.7), (-0.7, -0.7), (0.7, 0.7), (-0.7, 0.7)
        centres = (beside(member.anchor, way, gap, half) for gap, way in product((3, 6, 10), ways))
        if centre := self._room.first_free(centres, half):
            self._drawing.text(*centre, tag, "tag", text_anchor="middle", font_size=9, font_style="italic")

    def _lead(self, anchors: list[Spot], half: Spot) -> Spot | None:
        leaders = [
            ((x, y), (x + length * across, y + length * down))
            for length, (x, y), (across, down) in product(_LEADER_LENGTHS, anchors, _LEADER_WAYS)
        ]
        if not (found := self._room.with_leader(leaders, half)):
            return None
        start, end, centre = found
        self._drawing.line(start, end, kind="leader", stroke=FAINT)
        self._drawing.line(start, start, stroke_width=3.5, stroke_linecap="round")
        return centre

    def _write(self, centre: Spot | None, words: str, kind: str, members: list[CutMember], in_full: str) -> None:
        if centre is None:
            self.without_room.append(in_full)
            return
        if any(member.status == "fail" for member in members):
            corners = centre + np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * half_size(words)
            self._drawing.path(f"{outline(corners)}Z", stroke=PAINTS["fail"], stroke_width=1.3)
        lines = words.split("\n")
        for index, line in enumerate(lines):
            y = centre[1] + LEADING * (index - (len(lines) - 1) / 2)
            if index < len(lines) - 1:
                self._drawing.text(centre[0], y, line, "heading", text_anchor="middle", fill=FAINT)
            else:
                self._drawing.text(centre[0], y, line, kind, text_anchor="middle")


def _letters() -> Iterator[str]:
    for length in (1, 2, 3):
        yield from map("".join, product(ascii_lowercase, repeat=length))


def _role(member: CutMember) -> str:
    return member.role.removeprefix("longitudinal_").replace("_", " ").capitalize()


def _group_name(members: list[CutMember]) -> str:
    """Their place and how many of them fail, above their number and profile."""
    first, failing = members[0], [member for member in members if member.status == "fail"]
    name = _role(first) + ("" if first.kind == "bar" else f" {first.kind}")
    waived = ", waived" if failing and all(member.is_waived for member in failing) else ""
    if len(members) == 1:
        return f"{name}{', fails' if failing else ''}{waived}\n{first.scantling}"
    verdict = f", {len(failing)} failing" if failing else ""
    return f"{name}s{verdict}{waived}\n{len(members)} \u00d7 {first.scantling}"
