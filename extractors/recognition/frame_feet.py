"""Parts a frame from the floor that it stands on, where their depths are too alike to tell them apart."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from hullcheck.extractors.geometry.lines import Polyline
from hullcheck.extractors.recognition import tolerances as tol
from hullcheck.extractors.recognition.beams import Beam, Piece
from hullcheck.extractors.recognition.webs import Web

_LONG_TOP = 2.0
"""In depths of the frame. A seam across one web is about as long as that web is deep."""


def parted_from_floors(beams: list[Beam]) -> list[Beam]:
    return [part for beam in beams for part in _parts(beam)]


def _stands_on(frame: Web, floor: Web) -> bool:
    """A floor has a level top, which runs on inboard of the frame's foot."""
    if abs(floor.leaf.normal[0]) < tol.LENGTHWISE:
        return False
    corners, foot = np.concatenate([leaf.corners for leaf in floor.leaves]), frame.leaf.bounds[0, 2]
    top = corners[corners[:, 2] > corners[:, 2].max() - tol.CONTACT_M]
    return bool(abs(foot - top[0, 2]) < tol.BRIDGE_M and np.ptp(top[:, 1]) > _LONG_TOP * frame.depth)


def _parts(beam: Beam) -> Iterator[Beam]:
    runs: list[list[Piece]] = [beam.pieces[:1]]
    floor_first: list[bool] = []
    for before, after in pairwise(beam.pieces):
        if (is_first := _stands_on(after.web, before.web)) or _stands_on(before.web, after.web):
            runs.append([])
            floor_first.append(is_first)
        runs[-1].append(after)
    if not floor_first:
        yield beam
        return
    parts = [_stretch(beam, run) for run in runs]
    for (first, second), is_first in zip(pairwise(parts), floor_first, strict=True):
        floor, frame = (first, second) if is_first else (second, first)
        floor.tails.add(is_first)
        frame.met.add(0.0 if is_first else frame.line.length)
    yield from parts


def _stretch(beam: Beam, pieces: list[Piece]) -> Beam:
    start, end = pieces[0].start, max(piece.end for piece in pieces)
    own_ends = {False: pieces[0] is beam.pieces[0], True: pieces[-1] is beam.pieces[-1]}
    return Beam(
        beam.plating,
        beam.side,
        Polyline(beam.line.between(start, end)),
        [replace(piece, start=piece.start - start, end=piece.end - start) for piece in pieces],
        beam.cache,
        met={distance - start for distance in beam.met if own_ends[distance > 0]},
        tails={at_end for at_end in beam.tails if own_ends[at_end]},
    )
