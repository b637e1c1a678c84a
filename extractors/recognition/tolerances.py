"""The tolerances and size limits that the steps of recognition share. docs/recognition.md explains them."""

import math

# Precision of the model
ON_PLANE_M = 0.0003
"""A vertex this near a plane lies in it."""
COARSEST_MESH_M = 0.015
"""The most by which the facets of a curved plate are taken to miss its surface."""
CONTACT_M = 0.003
"""A gap up to this is contact. An overlap of any depth is."""
OVERHANG_M = 0.03
"""A plate that stands no further than this beyond another ends there."""
BRIDGE_M = 0.06
"""Parts in line with a gap up to this, where another plate passes between them, are one member."""
MISALIGNMENT_M = 0.02
"""Stiffener parts this far out of line are still in line."""
END_GAP_M = 0.12
"""A stiffener that stops this short of a support reaches it."""
SLOT_M = 0.45
"""A break up to this long in the foot of a web is a slot or a scallop."""
LEAST_CONTACT_M = 0.02
SLIVER_M = 0.04
"""A panel, or a plate's share in one, that is narrower than this is none."""

# Angles
CREASE = math.cos(math.radians(30))
"""Triangles that meet at less than this belong to one smooth face."""
KNUCKLE = math.cos(math.radians(20))
"""Plates that meet at less than this are one plating; a sharper knuckle is a support."""
PARALLEL = math.cos(math.radians(0.1))
LENGTHWISE = math.cos(math.radians(25))

# Sizes of hull structure
THINNEST_M = 0.001
THICKEST_M = 0.15
NARROWEST_PLATE_M = 0.3
"""A narrower plate is plating only if it is butted to more."""
WIDEST_FLANGE_M = 1.0
DEEPEST_PROFILE_M = 1.5
WIDEST_PROFILE_FLANGE_M = 0.45
MOST_PROFILE_WALLS = 5
LEAST_WALL_SHARE = 0.85
"""Of a solid's volume. With less in its walls, it is more than plates."""
DEEPEST_FLAT_BAR_M = 0.6
DEEPEST_WEB_M = 4.0
WIDEST_STRINGER_M = 1.5
"""A level plate that is wider than this is a deck, even with a face bar."""
LARGEST_BRACKET_M = 3.0
LARGEST_COLLAR_M = 1.0
DEEPEST_DOUBLE_BOTTOM_M = 3.5
SMALL_HOLE_M2 = 2.5
"""A hole smaller than this does not interrupt the plate that it is in."""
LARGE_OPENING_M = (2.5, 1.2)
"""An opening longer or wider than this is large; in a deck, it is a hatch."""

LARGEST_FASTENER_M = 0.07
"""Across. Anything this small every way is a nut or a washer; if only two ways, a bolt."""
LARGEST_WELD_M = 0.025
THINNEST_PILLAR_M = 0.05

# Relative stiffness
CARRIES_STIFFENER = 3.0
"""How many times stiffer a beam must be than a stiffener that it crosses, to support it."""
CARRIES_GIRDER = 1.5
