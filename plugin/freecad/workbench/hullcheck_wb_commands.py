"""The workbench and its commands. The rest is imported on first use, so that FreeCAD starts no slower."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

_ICON = str(Path(__file__).with_name("hullcheck_wb.svg"))


def _session() -> Any:
    from hullcheck_wb_session import session

    return session()


class _Command:
    def __init__(self, action: str, text: str, tip: str, icon: str) -> None:
        self._action, self._resources = action, {"MenuText": text, "ToolTip": tip, "Pixmap": icon}

    def GetResources(self) -> dict[str, str]:  # noqa: N802
        return self._resources

    def IsActive(self) -> bool:  # noqa: N802
        return FreeCAD.ActiveDocument is not None and bool(_session().panel.buttons[self._action].isEnabled())

    def Activated(self) -> None:  # noqa: N802
        panel = _session().panel
        panel.show()
        panel.buttons[self._action].click()


_COMMANDS = {
    "Hullcheck_Check": _Command("check", "Check", "Check the visible objects against the PRS rules", _ICON),
    "Hullcheck_Report": _Command("report", "Open report", "Open the report in a browser", "document-open"),
    "Hullcheck_Restore": _Command("restore", "Restore colours", "Remove the results and their colours", "edit-undo"),
}


class HullcheckWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "Hullcheck"
    ToolTip = "Check a hull structure against the PRS rules"
    Icon = _ICON

    def Initialize(self) -> None:  # noqa: N802
        for name, command in _COMMANDS.items():
            FreeCADGui.addCommand(name, command)
        self.appendToolbar("Hullcheck", list(_COMMANDS))
        self.appendMenu("Hullcheck", list(_COMMANDS))

    def Activated(self) -> None:  # noqa: N802
        _session().panel.show()

    def GetClassName(self) -> str:  # noqa: N802
        return "Gui::PythonWorkbench"


def register() -> None:
    FreeCADGui.addWorkbench(HullcheckWorkbench())
