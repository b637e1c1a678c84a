"""Holds a recognised structure against what the builder noted."""

import math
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
