"""The docked panel. Users' text is shown as plain text or escaped, since Qt would take it for HTML."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import Any

import FreeCADGui
from hullcheck_wb_job import Progress
from hullcheck_wb_outcome import WORST_FIRST, Outcome
from hullcheck_wb_wording import STATUS_NAMES, details, figures, one_line, requirement, subject
from PySide import QtCore, QtGui

_BUTTONS = {
    "check": "Check",
    "report": "Open report",
    "restore": "Restore colours",
    "cancel": "Cancel",
    "choose": "Choose...",
    "draft": "Draft",
    "edit": "Edit",
}
_INDEX = QtCore.Qt.ItemDataRole.UserRole
_LONGEST_MESSAGE = 1500
_PROBLEM_STYLE = "border-left: 4px solid #d55e00; padding-left: 6px;"


class Panel(QtGui.QDockWidget):  # type: ignore[misc]
    def __init__(self, show_finding: Callable[[dict[str, Any]], None]) -> None:
        super().__init__("Hullcheck")
        self.setObjectName("HullcheckPanel")
        self._show_finding = show_finding
        self._advice: dict[str, list[dict[str, Any]]] = {}
        self._groups: list[list[Any]] = []
        """For each top row, its findings or its sentences."""
        self.buttons = {name: QtGui.QPushButton(text) for name, text in _BUTTONS.items()}
        self.buttons["see_through"] = QtGui.QCheckBox("See through parts that pass")
        self.buttons["see_through"].setChecked(True)
        self.ship, self.message, self.legend = QtGui.QLineEdit(), QtGui.QLabel(), QtGui.QLabel()
        self.ship.setReadOnly(True)
        self.ship.setPlaceholderText("none")
        self.message.setTextFormat(QtCore.Qt.TextFormat.PlainText)
        self.message.setTextInteractionFlags(QtCore.Qt.TextInteractionFlag.TextSelectableByMouse)
        for label in (self.message, self.legend):
            label.setWordWrap(True)
            label.setMinimumWidth(1)
        self.progress, self.details, self.tree = QtGui.QProgressBar(), QtGui.QTextBrowser(), QtGui.QTreeWidget()
        self.progress.setTextVisible(False)
        self.stage = QtGui.QLabel()
        self.stage.setTextFormat(QtCore.Qt.TextFormat.PlainText)
        self.details.setPlaceholderText("Choose a finding to see its part and its figures.")
        self.tree.setHeaderLabels(["Finding", "Figures", "Util."])
        self.tree.setUniformRowHeights(True)
        self.tree.header().setStretchLastSection(False)
        self.tree.header().setSectionResizeMode(QtGui.QHeaderView.ResizeMode.ResizeToContents)
        self.tree.header().setSectionResizeMode(0, QtGui.QHeaderView.ResizeMode.Stretch)
        self.tree.itemExpanded.connect(self._fill)
        self.tree.currentItemChanged.connect(lambda item, _: self._choose(item))
        self.tree.itemActivated.connect(lambda item, _: self._choose(item))
        self._lay_out()
        window = FreeCADGui.getMainWindow()
        window.addDockWidget(QtCore.Qt.DockWidgetArea.RightDockWidgetArea, self)
        window.resizeDocks([self], [480], QtCore.Qt.Orientation.Horizontal)

    def _lay_out(self) -> None:
        buttons, body = self.buttons, QtGui.QWidget()
        column = QtGui.QVBoxLayout(body)
        for widgets in (
            (QtGui.QLabel("Ship file"), self.ship, buttons["choose"], buttons["draft"], buttons["edit"]),
            (buttons["check"], buttons["report"], buttons["restore"]),
            (self.stage,),
            (self.progress, buttons["cancel"]),
            (self.message,),
            (self.legend,),
            (buttons["see_through"],),
        ):
            row = QtGui.QHBoxLayout()
            column.addLayout(row)
            for widget in widgets:
                row.addWidget(widget)
        splitter = QtGui.QSplitter(QtCore.Qt.Orientation.Vertical)
        splitter.addWidget(self.tree)
        splitter.addWidget(self.details)
        splitter.setSizes([600, 300])
        column.addWidget(splitter, 1)
        self.setWidget(body)

    def say(self, text: str, is_problem: bool = False) -> None:
        shown = text if len(text) <= _LONGEST_MESSAGE else text[:_LONGEST_MESSAGE] + "..."
        if shown != text:
            self.details.setPlainText(text)
        self.message.setText(shown)
        self.message.setStyleSheet(_PROBLEM_STYLE if is_problem else "")

    def show_state(self, ship: Path | None, is_busy: bool, enabled: dict[str, bool]) -> None:
        self.ship.setText(ship.name if ship else "")
        self.ship.setToolTip(f"<nobr>{escape(str(ship))}</nobr>" if ship else "")
        for name, is_enabled in enabled.items():
            self.buttons[name].setEnabled(is_enabled)
        self.buttons["edit"].setVisible(enabled["edit"])
        self.buttons["draft"].setVisible(not enabled["edit"])
        for widget in (self.stage, self.progress, self.buttons["cancel"]):
            widget.setVisible(is_busy)
        if not is_busy:
            self.stage.clear()
            self.buttons["cancel"].setEnabled(False)

    def show_progress(self, progress: Progress, seconds: float) -> None:
        self.stage.setText(f"{progress.stage} ({seconds:.0f} s)")
        self.progress.setRange(0, progress.total)
        self.progress.setValue(progress.done)
        self.buttons["cancel"].setEnabled(progress.can_cancel)

    def clear(self) -> None:
        self._groups = []
        for widget in (self.tree, self.details, self.legend):
            widget.clear()
        self.say("")

    def show_outcome(self, outcome: Outcome, parts: Counter[str], warnings: list[str]) -> None:
        self._advice = outcome.advice
        colours = {status: QtGui.QColor.fromRgbF(*colour) for status, colour in outcome.colours.items()}
        keys = (
            f'<span style="color:{colours[status].name()}">&#9632;</span> '
            f"{parts[status]:,} {STATUS_NAMES[status].lower()}"
            for status in WORST_FIRST
            if parts[status]
        )
        self.legend.setText("<b>Parts:</b> " + " &nbsp; ".join(keys))
        groups = defaultdict(list)
        for finding in outcome.findings:
            groups[finding["status"], bool(finding["waiver"]), requirement(finding)].append(finding)
        for (status, is_waived, title), findings in groups.items():
            verdict = STATUS_NAMES[status] + (", waived" if is_waived else "")
            swatch = QtGui.QPixmap(12, 12)
            swatch.fill(colours[status])
            self._add_group(f"{verdict}: {title}", findings).setIcon(0, QtGui.QIcon(swatch))
        notes = ("Warnings", warnings), ("Assumed", outcome.assumptions), ("Not covered", outcome.out_of_scope)
        for heading, sentences in notes:
            if sentences:
                self._add_group(heading, sentences)
        if groups:
            self.tree.topLevelItem(0).setExpanded(True)

    def _add_group(self, heading: str, rows: list[Any]) -> Any:
        item = QtGui.QTreeWidgetItem(self.tree, [f"{one_line(heading)} ({len(rows):,})"])
        item.setFirstColumnSpanned(True)
        item.setChildIndicatorPolicy(QtGui.QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
        self._groups.append(rows)
        return item

    def _fill(self, group: Any) -> None:
        """Rows are made when their group opens: a whole ship can have tens of thousands."""
        if group.childCount():
            return
        for index, row in enumerate(self._groups[self.tree.indexOfTopLevelItem(group)]):
            if isinstance(row, str):
                item = QtGui.QTreeWidgetItem(group, [one_line(row)])
                item.setFirstColumnSpanned(True)
            else:
                ratio = f"{row['utilisation']:.2f}" if row["utilisation"] and row["offered"] else ""
                item = QtGui.QTreeWidgetItem(group, [subject(row), figures(row), ratio])
            item.setData(0, _INDEX, index)

    def _choose(self, item: Any) -> None:
        """A group stands for its worst finding."""
        if item is None or not self._groups:
            return
        rows = self._groups[self.tree.indexOfTopLevelItem(item.parent() or item)]
        row = rows[item.data(0, _INDEX) or 0]
        if isinstance(row, str):
            self.details.setPlainText(row if item.parent() else "\n\n".join(rows))
            return
        lines = (f"<b>{heading}:</b> {escape(text)}" for heading, text in details(row, self._advice))
        self.details.setHtml("<br>".join(lines))
        self._show_finding(row)
