"""Shows a finding in the 3D view: its parts selected, and outlined on top of whatever hides them."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui
import Part
from hullcheck_wb_pieces import Piece, is_link
from pivy import coin

_MOST_OUTLINED = 50
_CHORD_MM = 2.0
_NEAR_MM = 2000.0
_MAGENTA = 0.8, 0.0, 0.6  # No status has it.


class Pointer:
    """What it draws belongs to the view, and is never saved with the document."""

    def __init__(self) -> None:
        self._drawn: tuple[Any, Any] | None = None
        FreeCADGui.Selection.addObserver(self)

    def clearSelection(self, _document: str) -> None:  # noqa: N802
        """FreeCAD calls this by name."""
        self.clear()

    def clear(self) -> None:
        if self._drawn:
            scene, node = self._drawn
            if scene.findChild(node) >= 0:
                scene.removeChild(node)
        self._drawn = None

    def show(self, document: Any, pieces: list[Piece], point_m: list[float], is_outdated: bool) -> None:
        """The faces of a model that has changed may be numbered otherwise, so then only objects are selected."""
        self.clear()
        FreeCADGui.Selection.clearSelection()
        shapes: list[Any] = []
        for piece in pieces:
            at = piece.occurrence
            root, holder = document.getObject(at.root), document.getObject(at.holder)
            if root is None or holder is None:
                continue
            is_whole = is_outdated or (is_link(holder) and holder.isDerivedFrom("Part::Feature"))
            for element in [f"Face{face + 1}" for face in piece.faces if not is_whole] or [""]:
                FreeCADGui.Selection.addSelection(document.Name, at.root, at.path + element)
            if not is_outdated and len(shapes) < _MOST_OUTLINED:
                shape = Part.getShape(root, at.path)
                faces = [shape.getElement(f"Face{face + 1}") for face in piece.faces]
                shapes.append(Part.makeCompound(faces) if faces else shape)
        FreeCADGui.setActiveDocument(document.Name)
        view = FreeCADGui.getDocument(document.Name).ActiveView
        if not hasattr(view, "getSceneGraph"):  # A drawing or a spreadsheet is in front.
            return
        if FreeCADGui.Selection.hasSelection(document.Name):
            FreeCADGui.SendMsgToActiveView("ViewSelection")
        if shapes:
            self._drawn = view.getSceneGraph(), _outline(Part.makeCompound(shapes), FreeCAD.Vector(*point_m) * 1000)
            self._drawn[0].addChild(self._drawn[1])


def _outline(shape: Any, point: Any) -> Any:
    node, pick, light = coin.SoAnnotation(), coin.SoPickStyle(), coin.SoLightModel()
    colour, style, corners, lines = coin.SoBaseColor(), coin.SoDrawStyle(), coin.SoCoordinate3(), coin.SoLineSet()
    pick.style.setValue(coin.SoPickStyle.UNPICKABLE)
    light.model.setValue(coin.SoLightModel.BASE_COLOR)
    colour.rgb.setValue(*_MAGENTA)
    style.lineWidth.setValue(3)
    style.pointSize.setValue(13)
    runs = [edge.discretize(Deflection=_CHORD_MM) for edge in shape.Edges if not edge.Degenerated]
    points = [tuple(corner) for run in runs for corner in run]
    corners.point.setValues(0, len(points) + 1, [*points, tuple(point)])
    lines.numVertices.setValues(0, len(runs), [len(run) for run in runs])
    for child in (pick, light, colour, style, corners, lines):
        node.addChild(child)
    around = shape.BoundBox
    around.enlarge(_NEAR_MM)
    if around.isInside(point):  # Otherwise the ship file has rescaled the model.
        dot = coin.SoPointSet()
        dot.startIndex.setValue(len(points))
        node.addChild(dot)
    return node
