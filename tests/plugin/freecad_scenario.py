"""Runs inside FreeCAD: works the workbench as a user would, and writes down what it sees for test_freecad.py."""

import json
import os
import time
import traceback
from pathlib import Path

import FreeCAD
import FreeCADGui
import Part
from PySide import QtCore, QtGui

FOLDER = Path(os.environ["SCENARIO_FOLDER"])
DECK_LABEL = "</script><b>=1+1 O'Neil Wręga #12; \\X2\\ \U0001f6a2"
seen = {}


def at(x=0, y=0, z=0, turn=0):
    return FreeCAD.Placement(FreeCAD.Vector(x, y, z), FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), turn))


def box(x, y, z):
    return Part.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], FreeCAD.Vector(x[0], y[0], z[0]))


def build():
    """A bay of deck, 3 mm thick, on two longitudinals; every member is modelled in another way."""
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Document").SetBool("DuplicateLabels", True)
    document = FreeCAD.newDocument("Bay")

    def add(kind, name, **values):
        item = document.addObject(kind, name)
        for key, value in values.items():
            setattr(item, key, value)
        return item

    deck = add("Part::Box", "Deck", Label=DECK_LABEL, Length=1800, Width=4800, Height=3, Placement=at(0, -4800, 5350))
    folder = add("App::DocumentObjectGroup", "Plating")
    add("App::Part", "Block", Placement=at(28_000, turn=90)).addObject(folder)
    folder.addObject(deck)
    ends = [box((x - 5, x + 5), (5, 1795), (4350, 5350)) for x in (28_000, 32_800)]
    cube = box((29_000, 29_200), (800, 1000), (3000, 3200))
    add("Part::Feature", "Ends", Label=DECK_LABEL, Shape=Part.makeCompound([ends[0], cube, ends[1]]))
    bar = add("Part::Feature", "Bar", Shape=box((28_005, 32_795), (-6, 6), (5170, 5350)))
    bars = add("App::Link", "Bars", Label="Longitudinal", LinkedObject=bar, ShowElement=False, ElementCount=3)
    bars.PlacementList = [at(y=600), at(y=900, z=-2500), at(y=1200)]
    wall = add("Part::Feature", "Wall", Shape=box((27_995, 32_805), (-5, 5), (4350, 5350)))
    twin = add("App::Link", "WallLink", LinkedObject=wall, Placement=at(y=1800))
    add("App::LinkGroup", "Walls").setLink([wall, twin])
    body = add("PartDesign::Body", "Beam", Placement=at(30_395, 5, 4790))
    for name, length in (("Half", 900), ("Whole", 1790)):
        body.addObject(add("PartDesign::AdditiveBox", name, Length=10, Width=length, Height=560))
    lump = add("Part::Feature", "Lump", Shape=box((0, 200), (0, 200), (0, 200)))
    kit = add("App::Part", "Kit")
    kit.addObject(lump)
    add("App::Link", "KitLink", LinkedObject=kit, Placement=at(31_500, 800, 3200))
    sheets = [Part.makePlane(300, 300, FreeCAD.Vector(x, 1400, 2000)) for x in (29_000, 31_000)]
    add("Part::Feature", "Sheets", Shape=Part.makeCompound(sheets))
    add("Part::Box", "Jig", Label="Old jig")
    document.recompute()
    for name in ("Bar", "Jig", "Kit", "Half"):
        document.getObject(name).Visibility = False
    deck.ViewObject.Transparency = 30
    deck.ViewObject.DiffuseColor = [(face / 5, 0.2, 1.0, 0.2 * (face % 2)) for face in range(6)]
    body.ViewObject.ShapeColor = (0.2, 0.6, 0.2)
    document.Whole.ViewObject.DiffuseColor = [(1.0, 0.4, 0.6, 0.0)]
    document.Bars.ViewObject.setElementColors({"2.": (0.6, 0.0, 0.6, 0.0)})
    document.recompute()
    document.saveAs(str(FOLDER / "Wręga's bay.FCStd"))
    return document


def state(document):
    objects = {}
    for item in document.Objects:
        view, names = item.ViewObject, item.PropertiesList
        look = {name: getattr(view, name, None) for name in ("DiffuseColor", "Transparency", "ShapeColor", "LineWidth")}
        if item.isDerivedFrom("App::Link"):
            paths = item.ColoredElements[1] if item.ColoredElements else []
            look = {"elements": {path: view.OverrideColorList[index] for index, path in enumerate(paths)}}
            look["whole"] = view.ShapeMaterial.DiffuseColor if view.OverrideMaterial else None
        shape = item.Shape if item.isDerivedFrom("Part::Feature") else None
        objects[item.Name] = {
            "look": look,
            "model": [
                item.Label,
                item.Visibility,
                "Touched" in item.State,
                shape and [shape.Volume, *shape.Placement.Base],
            ],
            "results": {name[10:]: getattr(item, name) for name in names if name.startswith("Hullcheck_")},
        }
    return objects


def pause(milliseconds):
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(milliseconds, loop.quit)
    (getattr(loop, "exec", None) or loop.exec_)()


def finish(panel, until=lambda: False):
    """Waits for the job, and returns what the panel showed each time that a timer fired."""
    ticks = []
    while panel.progress.isVisible() and not until():
        ticks.append((time.monotonic(), panel.stage.text()))
        pause(50)
    return {"ticks": ticks, "message": panel.message.text(), "groups": panel.tree.topLevelItemCount()}


def press(panel, button, **options):
    panel.buttons[button].click()
    return finish(panel, **options)


def rows(panel):
    found, view = [], FreeCADGui.ActiveDocument.ActiveView
    nodes = view.getSceneGraph().getNumChildren()
    for group in map(panel.tree.topLevelItem, range(panel.tree.topLevelItemCount())):
        group.setExpanded(True)
        for item in map(group.child, range(group.childCount() if "Unrecognised" in group.text(0) else 1)):
            FreeCADGui.Selection.clearSelection()
            panel.tree.setCurrentItem(item)
            chosen = FreeCADGui.Selection.getSelectionEx("", 0)
            found.append(
                {
                    "group": group.text(0),
                    "cells": [item.text(column) for column in range(3)],
                    "details": panel.details.toPlainText(),
                    "selected": [
                        f"{each.ObjectName}.{path}" for each in chosen for path in each.SubElementNames or [""]
                    ],
                    "camera": list(view.viewPosition().Base),
                    "outlines": view.getSceneGraph().getNumChildren() - nodes,
                }
            )
    return found


def drawn_at(x, y):
    """The colour on the screen, looking up at a point."""
    view, path = FreeCADGui.ActiveDocument.ActiveView, str(FOLDER / "view.png")
    FreeCADGui.Selection.clearSelection()
    view.viewBottom()
    view.getCameraNode().position.setValue(x, y, 0)
    view.getCameraNode().height.setValue(100)
    pause(100)  # The view finds its clipping planes when it is drawn.
    view.saveImage(path, 64, 64)
    return QtGui.QImage(path).pixelColor(32, 32).getRgb()[:3]


def children():
    return Path(f"/proc/{os.getpid()}/task/{os.getpid()}/children").read_text().split()


class Browser(QtCore.QObject):
    @QtCore.Slot(QtCore.QUrl)
    def receive(self, url):
        seen["opened"] = [url.toLocalFile(), Path(url.toLocalFile()).is_file()]


def scenario():
    # As a bundled FreeCAD sets them. Each alone would stop hullcheck.
    os.environ.update(dict.fromkeys(("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH"), str(FOLDER / "bundle")))
    document = build()
    seen["before"] = state(document)
    FreeCADGui.ActiveDocument.ActiveView.setAnimationEnabled(False)
    FreeCADGui.activateWorkbench("HullcheckWorkbench")
    panel = FreeCADGui.getMainWindow().findChild(QtGui.QDockWidget, "HullcheckPanel")
    seen["no ship file"] = press(panel, "check")
    seen["draft"] = press(panel, "draft")
    seen["bad ship file"] = press(panel, "check")

    QtGui.QFileDialog.getOpenFileName = lambda *_: (str(FOLDER / "good.toml"), "")
    press(panel, "choose")
    press(panel, "check", until=lambda: "Starting" in panel.stage.text())
    seen["cancel"] = {**press(panel, "cancel"), "processes": children(), "state": state(document)}
    press(panel, "check", until=lambda: "Starting" in panel.stage.text())
    document.Jig.Length = 20
    document.Jig.Length = 10
    document.recompute()
    seen["edited meanwhile"] = finish(panel)

    FreeCADGui.runCommand("Hullcheck_Check")
    seen["check"] = {**finish(panel), "state": state(document), "rows": rows(panel)}
    browser = Browser()
    QtGui.QDesktopServices.setUrlHandler("file", browser, "receive")
    press(panel, "report")
    press(panel, "see_through")
    seen["opaque"] = state(document)
    seen["drawn"] = [drawn_at(29_600, y) for y in (300, 600, 900, 1200)]

    document.save()
    saved = document.FileName
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(saved)
    pause(50)
    seen["reopened"] = {**finish(panel), "state": state(document)}
    document.Deck.Height = 14
    document.KitLink.Visibility = False
    document.recompute()
    seen["second check"] = {**press(panel, "check"), "state": state(document)}
    document.Deck.Height = 3
    document.KitLink.Visibility = True
    document.recompute()
    seen["edited afterwards"] = finish(panel)
    seen["restore"] = {**press(panel, "restore"), "state": state(document)}


def main():
    try:
        scenario()
    except Exception:
        seen["fault"] = traceback.format_exc()
    (FOLDER / "seen.json").write_text(json.dumps(seen))
    os._exit(0)  # Closing would ask whether to save.


QtCore.QTimer.singleShot(0, main)
