"""Drafts a ship file. Only what a model declares is a live key; whatever is guessed is commented out."""

import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import get_args

from pydantic import ValidationError

from hullcheck import guesses
from hullcheck.extractors.parts import DeclaredSpace
from hullcheck.extractors.readers import Model
from hullcheck.guesses import Guess
from hullcheck.structure.axes import Axes
from hullcheck.structure.members import Point
from hullcheck.structure.model import Structure
from hullcheck.structure.ship import Particulars, ShipType
from hullcheck.structure.ship_materials import grade_named
from hullcheck.structure.ship_spaces import Use
from hullcheck.wording import count

_UNPRINTABLE = re.compile("[\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_MOST_NAMES = 30
_BOOK = "prs-sea-going"


def quoted(text: str) -> str:
    """A TOML string on one line, safe in a comment too."""
    return json.dumps(_UNPRINTABLE.sub("?", text), ensure_ascii=False)


def _number(value: float) -> str:
    return repr(round(value, 3) + 0.0)


def _listed(values: Sequence[float]) -> str:
    return f"[{', '.join(map(_number, values))}]"


class Draft:
    """`structure` was recognised in the ship's axes, after turning, scaling and mirroring as guessed."""

    def __init__(self, models: list[Model], structure: Structure, axes: Axes, scale: float, half_side: str) -> None:
        self._models, self._structure = models, structure
        self._axes, self._scale, self._half_side = axes, scale, half_side
        self._declared: dict[str, float] = {}
        self._guesses: dict[str, Guess] = {}
        self._placeholders: dict[str, float] = {}
        stated = {key: value for model in reversed(models) for key, value in model.particulars.items()}
        if not _could_be_a_ship(stated):
            self._placeholders, stated = stated, {}
        for key, value in stated.items():
            agreed = all(abs(model.particulars.get(key, value) - value) < 0.001 for model in models)
            if agreed and scale == 1 and not axes.is_turned:
                self._declared[key] = value
            else:
                self._guesses[key] = Guess(value, "declared, but another file or the geometry disagrees")
        if structure.plates:
            self._guesses |= self._measured()

    def text(self) -> str:
        sections = (self._head, self._ship, self._model, self._materials, self._frames, self._decks, self._spaces)
        texts = ("\n".join(section()) for section in (*sections, self._thicknesses, self._hull_girder, self._ends))
        return "\n\n".join(filter(None, texts)) + "\n"

    def _measured(self) -> Iterator[tuple[str, Guess]]:
        structure, along = self._structure, self._axes.along
        aft, fore = guesses.hull_ends(structure)
        middle, sides = (aft + fore) / 2, guesses.moulded_sides(structure)
        extent = f"the model runs from {_number(along(0, round(aft, 2)))} to {_number(along(0, round(fore, 2)))}"
        yield "model.midship_x_m", Guess(along(0, round(middle, 2)), f"{extent}; wrong for a block off amidships")
        centre = round(sum(sides) / 2, 2) if sides else 0.0
        if base := guesses.baseline(structure, centre, middle):
            yield "model.baseline_z_m", Guess(along(2, base.value), base.reason)
        if not sides:
            return
        breadth = sides[1] - sides[0]
        yield "model.centreline_y_m", Guess(along(1, centre), "halfway between the sides")
        yield "ship.breadth_m", Guess(round(breadth, 2), "inside the side shell; too small for a block near an end")
        deck_z = guesses.upper_deck_z(structure, middle, breadth / 2, centre)
        if base and deck_z is not None:
            yield "ship.depth_m", Guess(round(deck_z - base.value, 2), "to the highest deck that reaches the side")

    def _key(self, key: str, meaning: str) -> str:
        name = key.split(".")[1]
        if key in self._declared:
            return f"{name} = {_number(self._declared[key])}  # Declared by the model. {meaning}"
        if guess := self._guesses.get(key):
            return f"# {name} = {_number(guess.value)}  # Guess: {guess.reason}."
        if key in self._placeholders:
            meaning += f" The model declares {_number(self._placeholders[key])}, among dimensions that no ship has."
        return f"# {name} =  # Fill in. {meaning}"

    def _table(self, table: str, meanings: dict[str, str]) -> Iterator[str]:
        yield f"[{table}]"
        known = (key.split(".")[1] for key in (*self._declared, *self._guesses) if key.startswith(f"{table}."))
        for name in dict.fromkeys([*meanings, *known]):
            yield self._key(f"{table}.{name}", meanings.get(name, "")).rstrip()

    def _head(self) -> Iterator[str]:
        yield f"# Drafted by `hullcheck init` from {', '.join(quoted(model.name) for model in self._models)}."
        yield "# A line that starts with # has no effect. Confirm each guess and remove its #; fill in the rest."
        yield "# Positions are in metres, in the model's own frame. docs/ship-file.md lists every key."
        yield f"rules = {quoted(_BOOK)}"

    def _ship(self) -> Iterator[str]:
        meanings = {
            "rule_length_m": "The rule length L0, not the length overall.",
            "breadth_m": "Moulded.",
            "depth_m": "Moulded, to the upper deck at the side amidships.",
            "draught_m": "To the summer load waterline.",
            "block_coefficient": "At that draught.",
            "speed_kn": "The greatest service speed.",
        }
        yield from self._table("ship", meanings)
        yield f"# type =  # One of: {', '.join(get_args(ShipType))}."
        yield '# service_area =  # "I", "II" or "III", if it is restricted.'

    def _model(self) -> Iterator[str]:
        meanings = {"midship_x_m": "The middle of the rule length.", "baseline_z_m": "The height of the baseline."}
        yield from self._table("model", meanings)
        yield f'# forward = "{self._axes.name(0)}"  # Towards the bow. The geometry cannot tell the sign.'
        up = (
            "Guess: the model is symmetric across the third axis" if self._axes.is_turned else "The axis that points up"
        )
        yield f'# up = "{self._axes.name(2)}"  # {up}.'
        if self._scale != 1:
            yield f"# scale = {self._scale:.6g}  # Guess: in the unit that the file names, no hull has these sizes."
        if self._half_side:
            yield f"# half = true  # Guess: only the {self._half_side} side is modelled. This mirrors it."
        if self._axes.is_turned or self._scale != 1 or self._half_side:
            yield "# All other guesses in this file rest on these."

    def _materials(self) -> Iterator[str]:
        named = Counter(self._structure.declared_materials.values()).most_common()
        yield "[materials]"
        if named and (grade := grade_named(named[0][0])):
            yield f"# default = {quoted(grade)}  # Guess: the commonest material is {quoted(named[0][0])}."
        else:
            yield '# default =  # Fill in. The steel grade, such as "A" or "AH36".'
        if named:
            yield "\n[materials.names]  # The materials that the model names."
        for name, parts in named:
            if grade := grade_named(name):
                yield f"# {quoted(name)} = {quoted(grade)}  # Guess, from its name; {count(parts, 'part')}."
            else:
                yield f"# {quoted(name)} =  # Fill in; {count(parts, 'part')}."

    def _frames(self) -> Iterator[str]:
        if declared := sum(len(model.frames) for model in self._models):
            yield f"# The model's own table of {count(declared, 'frame')} names the places; [frames] replaces it."
            return
        table = guesses.frame_table(guesses.frame_lines(self._structure))
        if table is None:
            yield "# No regular frames were found. A [frames] table would name places by frame."
            return
        yield "# Guess, from the transverse members. They may stand at only some frames, and their numbers are unknown."
        yield "# Give the ordinary frame spacing: some checks count in it."
        yield "# [frames]"
        yield f"# zero_x_m = {_number(self._axes.along(0, table[0]))}"
        stretches = (f"{{ from_frame = {start}, spacing_mm = {spacing} }}" for start, spacing in table[1])
        yield f"# spacings = [{', '.join(stretches)}]"

    def _decks(self) -> Iterator[str]:
        yield "# Cargo and stores. Without an entry, an inner bottom or a sheltered deck is not checked for cargo."
        for z, role, area in guesses.decks(self._structure):
            yield f"\n# [[deck_loads]]  # The {role.replace('_', ' ')}, {area:,.0f} m2."
            yield f"# z_m = {_number(self._axes.along(2, z))}"
            yield "# load_t_m2 =  # Fill in."

    def _spaces(self) -> Iterator[str]:
        yield "# A space without an entry is taken as dry and empty."
        yield f"# Uses: {', '.join(get_args(Use))}."
        for model in self._models:
            for declared in model.spaces:
                yield from self._declared_space(declared)
        for space in self._structure.spaces:
            if self._half_side and _lies_beyond(space.bounds_m, self._half_side):
                continue
            corners = " to ".join(_listed([round(v, 2) for v in self._axes.to_model(each)]) for each in space.bounds_m)
            yield f"\n# [[spaces]]  # Found: {space.id}, {space.volume_m3:,.1f} m3, from {corners}."
            yield f"# point_m = {_listed(self._axes.to_model(space.point_m))}"
            yield "# use =  # Fill in. A tank also needs air_pipe_z_m; bulk or liquid cargo, density_t_m3."

    def _declared_space(self, space: DeclaredSpace) -> Iterator[str]:
        yield "\n# [[spaces]]  # Declared by the model."
        yield f"# name = {quoted(space.name)}"
        if space.point_m:
            yield f"# point_m = {_listed([value * self._scale for value in space.point_m])}"
        elif space.bounds_m:
            for axis, index in zip("xyz", self._axes.order, strict=True):
                yield f"# {axis}_m = {_listed([corner[index] * self._scale for corner in space.bounds_m])}"
        else:
            yield "# point_m =  # Fill in. A point inside it."
        purpose = f"its purpose is {quoted(space.purpose)}"
        if use := _use_in(space.purpose):
            yield f"# use = {quoted(use)}  # Guess: {purpose}."
        else:
            yield "# use =  # Fill in" + (f": {purpose}." if space.purpose else ".")
        if space.density_t_m3:
            yield f"# density_t_m3 = {_number(space.density_t_m3)}"
        if space.air_pipe_z_m is not None:
            yield f"# air_pipe_z_m = {_number(space.air_pipe_z_m * self._scale)}"

    def _thicknesses(self) -> Iterator[str]:
        aside = {part for row in (*self._structure.outfit, *self._structure.unrecognised) for part in row.part_ids}
        parts = [part for model in self._models for part in model.parts if part.id not in aside]
        names = Counter(part.name for part in parts if part.is_sheet and not part.declared.thickness_mm)
        if not names:
            return
        yield "# Surfaces without a thickness. Select by name (with * and ?), id, x_m, y_m or z_m; the last entry wins."
        # An override also replaces a thickness that is known, so no name is offered that might select such a part.
        known = {part.name.casefold() for part in parts if not part.is_sheet or part.declared.thickness_mm}
        if len(names) > _MOST_NAMES or any(not name or name.casefold() in known or {*name} & {*"*?"} for name in names):
            names = Counter({"" if known else "*": names.total()})
        for name, number in names.items():
            yield f"\n# [[overrides]]  # {count(number, 'part')}."
            yield f"# name = {quoted(name)}" if name else "# name =  # Fill in."
            yield "# thickness_mm =  # Fill in."

    @staticmethod
    def _hull_girder() -> Iterator[str]:
        yield "# From the loading manual. Without them, what passes only with the rule minima is not checked."
        yield "[hull_girder]"
        yield "# still_water_hogging_knm ="
        yield "# still_water_sagging_knm ="
        yield "# still_water_shear_kn ="
        yield "# bow_flare_coefficient ="
        yield '# curves =  # In place of the largest values: files of curves, such as ["loads.xlsx"].'

    @staticmethod
    def _ends() -> Iterator[str]:
        yield "# For a model that reaches the ends of the ship."
        yield "[bow]"
        yield "# heavy_weather_draught_m =  # The least draught at the forward perpendicular."
        yield "\n[machinery]"
        yield "# stern_tube_top_z_m ="


def _could_be_a_ship(stated: dict[str, float]) -> bool:
    """Exporters fill unset dimensions with placeholders. Those not stated are taken to suit the others."""
    given = {key.removeprefix("ship."): value for key, value in stated.items() if key.startswith("ship.")}
    length = given.get("rule_length_m", min(6 * given.get("breadth_m", 20), 500))
    draught = given.get("draught_m", given.get("scantling_draught_m", 0.3))
    suiting = {
        "rule_length_m": length,
        "breadth_m": max(length / 5, 2),
        "depth_m": given.get("scantling_draught_m", draught) + 1,
        "draught_m": draught,
        "block_coefficient": 0.7,
        "speed_kn": 10,
    }
    try:
        Particulars.model_validate(suiting | given)
    except ValidationError:
        return False
    return True


def _lies_beyond(bounds: tuple[Point, Point], modelled_side: str) -> bool:
    return bounds[1][1] < 0.1 if modelled_side == "port" else bounds[0][1] > -0.1


def _use_in(purpose: str) -> str:
    words = re.sub(r"[^a-z]+", "_", purpose.lower())
    return next((use for use in get_args(Use) if use in words), "")
