"""Holds a recognised structure against what the builder noted."""

import math
from collections import defaultdict
from dataclasses import asdict

# For each list: the field that holds its place, and how near that must be in metres.
PLACES = {
    "plates": ("centroid_m", 0.02),
    "panels": ("centroid_m", 0.02),
    "spans": ("midpoint_m", 0.02),
    "girders": ("midpoint_m", 0.03),
    "openings": ("centroid_m", 0.02),
    "pillars": ("midpoint_m", 0.005),
    "brackets": ("centroid_m", 0.02),
}


def rows_of(structure, kind):
    if kind == "spans":
        return [asdict(member.profile) | asdict(span) for member in structure.stiffeners for span in member.spans]
    rows = [asdict(row) for row in getattr(structure, kind)]
    return [row for row in rows if row["kind"] in ("hole", "hatch")] if kind == "openings" else rows


def agrees(key, built, found):
    if isinstance(built, str):
        return built == found
    # Supports are measured to their mid-planes, while the builder notes moulded lines.
    slack = 0.06 if key.endswith("thickness_mm") else 0.016 if key.endswith("_m") else 0.005 * built + 1e-6
    return abs(built - found) <= slack


def disagreements(structure, facts):
    found = [f"unrecognised: {part.parts} {part.reason}" for part in structure.unrecognised]
    for kind, (place, reach) in PLACES.items():
        rows, built = rows_of(structure, kind), facts.get(kind, [])
        # The builder notes only the plain rectangular panels.
        if kind != "panels" and len(rows) != len(built):
            found.append(f"{len(built)} {kind} built, {len(rows)} found")
        for fact in built:
            # It does not work out how far cut-outs shift a plate's centroid.
            near = 1.5 if fact.get("is_cut") else reach
            keys = [key for key in fact if key not in ("at_m", "is_cut")]
            nearby = [row for row in rows if math.dist(row[place], fact["at_m"]) <= near]
            if not any(all(agrees(key, fact[key], row[key]) for key in keys) for row in nearby):
                found.append(f"{kind}: built {fact}, found {[{key: row[key] for key in keys} for row in nearby]}")
    return found


def _fields_of(structure, kind):
    if kind == "spans":
        return [asdict(span) | {"parts": member.parts} for member in structure.stiffeners for span in member.spans]
    rows = [asdict(row) for row in getattr(structure, kind)]
    return [row["profile"] | row for row in rows] if kind == "stiffeners" else rows


def _is_at(row, place):
    if "volume_m3" in row:
        return all(
            low <= value <= high for low, value, high in zip(row["bounds_m"][0], place, row["bounds_m"][1], strict=True)
        )
    reach = 0.15 if row.get("kind") == "hatch" else 0.08
    return math.dist(row.get("midpoint_m") or row["centroid_m"], place) <= reach


def _differences(fact, row):
    """Looser than `agrees`: lofts are faceted, and volumes are noted without the steel in them."""
    found = []
    for key in sorted(fact.keys() - {"part", "at_m", "name", "within"}):
        built, value = fact[key], row[key]
        if isinstance(built, tuple):
            is_same = value in built
        elif isinstance(built, list):
            is_same = list(value) == built
        elif isinstance(built, str | bool):
            is_same = value == built
        else:
            share = 0.04 if key == "volume_m3" else 0.02
            slack = 0.25 if key.endswith("thickness_mm") else 0.03 if key.endswith("_m") else share * built
            is_same = abs(value - built) <= fact.get("within", {}).get(key, slack)
            built, value = f"{built:.4g}", f"{value:.4g}"
        if not is_same:
            found.append(f"{key} {value}, built {built}")
    return found


def _complaints(structure, facts):
    """Pairs of a part's name or a place, and what is wrong there."""
    lists = ("plates", "stiffeners", "girders", "pillars", "brackets", "attachments", "outfit", "unrecognised")
    homes = defaultdict(set)
    for kind in lists:
        for name in (name for row in getattr(structure, kind) for name in row.parts):
            homes[name].add(kind)
    yield from ((name, f"unrecognised: {row.reason}") for row in structure.unrecognised for name in row.parts)
    outfit = {fact["part"] for fact in facts.get("outfit", [])}
    for name, kinds in homes.items():
        if "outfit" in kinds and (name not in outfit or len(kinds) > 1):
            yield name, f"in {sorted(kinds)}"
    if "spaces" in facts and len(structure.spaces) != len(facts["spaces"]):
        yield "spaces", f"{len(structure.spaces)} found, {len(facts['spaces'])} built"
    for kind, built in facts.items():
        rows = _fields_of(structure, kind)
        for fact in built:
            name, place = fact.get("part"), fact.get("at_m")
            label = name or f"{fact.get('name', kind)} {'/'.join(f'{value:.2f}' for value in place)}"
            own = [row for row in rows if not name or name in row["parts"]]
            found = [_differences(fact, row) for row in own if not place or _is_at(row, place)]
            if name and not own:
                if "unrecognised" not in homes[name] and kind != "spans":
                    yield label, f"in {sorted(homes[name])}, built as {kind}"
            elif not found:
                yield label, f"no row of {kind} at its place"
            # One row at a place must agree; without a place, every row of the part.
            elif differences := (min if place else max)(found, key=len):
                yield label, f"{kind}: {'; '.join(differences)}"


def mismatches(structure, facts):
    """For facts that name their part, or cover only some rows. One line for each kind of part and fault."""
    groups = defaultdict(list)
    for label, complaint in _complaints(structure, facts):
        fault = "".join(letter for letter in complaint if letter.isalpha())
        groups[label.rsplit(" ", 1)[0], fault].append(f"{label}: {complaint}")
    return [first + (f" (and {len(rest)} like it)" if rest else "") for first, *rest in groups.values()]


def assert_as_built(structure, facts):
    __tracebackhide__ = True
    if found := mismatches(structure, facts):
        raise AssertionError("\n".join(["Recognition differs from what was built:", *found]))


def unsound(parts):
    """The solids that are open or inside out."""
    solids = [part for part in parts if not part.is_sheet]
    return [
        part.name
        for part in solids
        if len(part.mesh.boundary_edges()) or not part.mesh.is_closed or part.mesh.volume <= 0
    ]
