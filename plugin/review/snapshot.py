"""Draws a view as a PNG, with a caption and a key plan that shows where in the ship it is."""

import io
from functools import cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from hullcheck.extractors.geometry.vectors import Floats, unit
from hullcheck.review.raster import nearest_labels
from hullcheck.review.scene import Scene
from hullcheck.review.viewpoint import HALF_HEIGHT, View
from hullcheck.structure.ship import Particulars

Colour = tuple[float, float, float]
Pixels = NDArray[np.uint8]

WIDTH, HEIGHT = 512, 384
"""Of the view. The caption lies below it."""
_CAPTION, _KEY_HEIGHT, _KEY_WIDTH, _COMPASS_WIDTH = 96, 56, 160, 110
_LIGHT = unit(np.array([-0.35, 0.55, -0.75]))  # In the camera's frame.
_STEEL = (0.86, 0.88, 0.91)

# The palette: white; 16 shades each of other steel, the group and the worst; all these darker, for edges; 16 greys.
_SHADES, _EDGE, _GREYS = 16, 64, 128
_OTHER, _GROUP, _WORST = (tone * _SHADES for tone in (1, 2, 3))
_WHITE, _PALE, _GREY, _BLACK, _FULL = _GREYS, _GREYS + 3, _GREYS + 8, _GREYS + 15, _WORST + _SHADES - 1


@cache
def _palette(colour: Colour) -> bytes:
    tones = np.array([_STEEL, 0.55 * np.array(colour) + 0.45, colour])
    faces = np.vstack([np.ones((_SHADES, 3)), *(np.outer(np.linspace(0.7, 1, _SHADES), tone) for tone in tones)])
    edges = faces * 0.62
    edges[:_SHADES] = 0.45
    greys = np.outer(np.linspace(1, 0.08, 16), np.ones(3))
    return bytes((np.vstack([faces, edges, greys]) * 255).round().astype(np.uint8))


@cache
def _font(size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    return ImageFont.load_default(size)


@cache
def _letter(letter: str, size: int) -> Pixels:
    """Setting whole lines would take longer than drawing the steel."""
    picture = Image.new("L", (max(round(_font(size).getlength(letter)), 1), size + 5))
    ImageDraw.Draw(picture).text((0, 0), letter, fill=255, font=_font(size))
    return np.asarray(np.asarray(picture) // 16 + _GREYS, dtype=np.uint8)


def _write(picture: Image.Image, text: str, left: int, top: int, size: int, room: int = WIDTH) -> None:
    line = np.hstack([_letter(letter, size) for letter in text or " "])
    if line.shape[1] > room:
        dots = np.hstack([_letter(".", size)] * 3)
        line = np.hstack([line[:, : room - dots.shape[1]], dots])
    picture.paste(Image.frombytes("P", line.shape[::-1], line.tobytes()), (left, top))


def _projected(points: Floats, view: View) -> Floats:
    """Column, row and the inverse of the depth."""
    across, up, depth = view.frame @ (points.reshape(-1, 3) - view.eye).T
    nearness = 1 / np.maximum(depth, 1e-3)
    scale = HEIGHT / 2 / HALF_HEIGHT * nearness
    return np.column_stack([WIDTH / 2 + across * scale, HEIGHT / 2 - up * scale, nearness]).reshape(points.shape)


def _steel(view: View, tones: Pixels) -> Pixels:
    found = view.triangles
    shades = (np.abs(found.normals @ (_LIGHT @ view.frame)) * (_SHADES - 0.01)).astype(np.int64)
    # An edge is drawn where the part changes, or the way that its face looks.
    faces = (found.parts * 3 + np.abs(found.normals).argmax(axis=1)) % 0xFFFF + 1
    labels = nearest_labels(_projected(found.corners, view), faces << 8 | tones[found.parts] + shades, WIDTH, HEIGHT)
    pixels, seen = labels.astype(np.uint8), labels >> 8
    is_edge = (seen[1:, 1:] != seen[1:, :-1]) | (seen[1:, 1:] != seen[:-1, 1:])
    pixels[1:, 1:] += is_edge * np.uint8(_EDGE)
    return pixels


def _mark(pen: ImageDraw.ImageDraw, view: View) -> None:
    lines = _projected(view.subject.outline, view)[..., :2].reshape(-1, 4).tolist()
    x, y, _ = _projected(view.subject.point, view).tolist()
    for line in lines:
        pen.line(line, _BLACK, 2)
    if not lines:
        pen.ellipse((x - 24, y - 24, x + 24, y + 24), outline=_BLACK, width=2)


def _compass(picture: Image.Image, pen: ImageDraw.ImageDraw, view: View) -> None:
    x, y = WIDTH - _KEY_WIDTH - _COMPASS_WIDTH // 2, HEIGHT + _CAPTION - 28
    for name, (across, up) in zip(("fwd", "port"), view.frame[:2, :2].T.tolist(), strict=True):
        tip = x + across * 20, y - up * 20
        _write(picture, name, round(tip[0]) + (3 if across > 0 else -23), round(tip[1] - up * 8) - 8, 11)
        pen.line((x, y, *tip), _BLACK, 2)


class Snapshots:
    def __init__(self, scene: Scene, ship: Particulars) -> None:
        self._scene = scene
        half_length, half_breadth, depth = ship.rule_length_m / 2, ship.breadth_m / 2, ship.depth_m
        main = scene.midship + np.array([[-half_length, -half_breadth, 0], [half_length, half_breadth, depth]])
        self._low, self._high = np.minimum(main[0], scene.box[0]), np.maximum(main[1], scene.box[1])
        length, breadth, height = (self._high - self._low).tolist()
        self._scale = min((_KEY_WIDTH - 16) / length, (_KEY_HEIGHT - 16) / (breadth + height))
        self._key = Image.new("P", (_KEY_WIDTH, _KEY_HEIGHT), _WHITE)
        pen = ImageDraw.Draw(self._key)
        for corners in self._on_key(scene.boxes):
            for (left, bottom), (right, top) in corners.round().tolist():
                pen.rectangle((left, top, right, bottom), _PALE)
        # A sketch from the main dimensions, so that a block is seen in its ship.
        profile = [(-1, 0, 1), (1, 0, 1), (0.93, 0, 0), (-0.9, 0, 0), (-1, 0, 0.5)]
        side = [(-1, 0.7, 0), (-0.8, 1, 0), (0.65, 1, 0), (0.87, 0.65, 0), (1, 0, 0)]
        plan = side + [(x, -y, z) for x, y, z in reversed(side)]
        for index, outline in enumerate((profile, plan)):
            points = scene.midship + np.array(outline) * [half_length, half_breadth, depth]
            pen.polygon(self._on_key(points)[index].ravel().tolist(), outline=_GREY)

    def _on_key(self, points: Floats) -> tuple[Floats, Floats]:
        """In the profile, and in the plan below it."""
        x = 8 + (points[..., 0] - self._low[0]) * self._scale
        in_profile = 5 + (self._high[2] - points[..., 2]) * self._scale
        in_plan = _KEY_HEIGHT - 6 - (points[..., 1] - self._low[1]) * self._scale
        return np.stack([x, in_profile], axis=-1), np.stack([x, in_plan], axis=-1)

    def png(self, view: View, worst: list[int], group: list[int], colour: Colour, caption: list[str]) -> bytes:
        """The parts of the worst finding take the full colour, and the rest of the group a paler one."""
        tones = np.full(len(self._scene.parts), _OTHER, dtype=np.uint8)
        tones[group], tones[worst] = _GROUP, _WORST
        picture = Image.new("P", (WIDTH, HEIGHT + _CAPTION), _WHITE)
        picture.paste(Image.frombytes("P", (WIDTH, HEIGHT), _steel(view, tones).tobytes()))
        pen = ImageDraw.Draw(picture)
        _mark(pen, view)
        pen.rectangle((0, HEIGHT, WIDTH, HEIGHT + _CAPTION), _WHITE)
        corner = WIDTH - _KEY_WIDTH, HEIGHT + _CAPTION - _KEY_HEIGHT
        picture.paste(self._key, corner)
        _compass(picture, pen, view)
        for x, y in np.array(self._on_key(view.subject.point)) + corner:
            pen.ellipse((x - 4, y - 4, x + 4, y + 4), _FULL, _BLACK)
        pen.line((0, HEIGHT, WIDTH, HEIGHT), _GREY)
        pen.rectangle((0, HEIGHT, 5, HEIGHT + _CAPTION), _FULL)
        beside = _KEY_WIDTH + _COMPASS_WIDTH
        _write(picture, caption[0], 12, HEIGHT + 3, 14, WIDTH - 16)
        for row, line in enumerate(caption[1:]):
            _write(picture, line, 12, HEIGHT + 23 + 19 * row, 13, WIDTH - 16 - beside * (row > 0))
        picture.putpalette(_palette(colour))
        content = io.BytesIO()
        picture.save(content, "PNG", compress_level=1)
        return content.getvalue()
