"""What the panel's buttons do."""

from __future__ import annotations

from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import FreeCAD
from hullcheck_wb_files import folder_of, model_file_of, remember_ship_file, ship_file_of
from hullcheck_wb_job import CannotCheckError, Job, Progress
from hullcheck_wb_marks import Marks, has_marks, remove_marks
from hullcheck_wb_outcome import read_outcome
from hullcheck_wb_panel import Panel
from hullcheck_wb_pieces import Survey
from hullcheck_wb_pointer import Pointer
from hullcheck_wb_process import run_hullcheck
from hullcheck_wb_step import StepWriter
from hullcheck_wb_wording import count, listed
from PySide import QtCore, QtGui

_GEOMETRY = {"Shape", "Placement", "PlacementList", "LinkedObject", "ElementCount", "ScaleVector", "ScaleList"}
_SHIP_FILES = "Ship files (*.toml)"


class Session:
    def __init__(self) -> None:
        self.panel = Panel(self._show_finding)
        self.job: Job | None = None
        self._pointer = Pointer()
        self._document: Any = None
        """The one that the job or the findings belong to."""
        self._marks: Marks | None = None
        self._is_outdated = False
        actions = {
            "check": self._check,
            "cancel": lambda: self._stop("Cancelled. Nothing was checked."),
            "report": self._open_report,
            "restore": lambda: self._start(self._restoring()),
            "choose": self._choose_ship_file,
            "draft": self._draft_ship_file,
            "edit": lambda: _open(ship_file_of(FreeCAD.ActiveDocument)),
            "see_through": lambda: self._start(self._colouring(), is_afresh=False),
        }
        for name, action in actions.items():
            self.panel.buttons[name].clicked.connect(lambda *_, action=action: action())
        FreeCAD.addDocumentObserver(_Observer(self))
        QtCore.QCoreApplication.instance().aboutToQuit.connect(actions["cancel"])
        self.greet()

    def greet(self) -> None:
        document = FreeCAD.ActiveDocument
        if self._document is None and document and has_marks(document):
            self.panel.say("The colours are those of an earlier check. Check again to list the findings.")
        elif self._document is None:
            self.panel.say("Check takes every visible solid and surface of the open document.")
        self._refresh()

    def _refresh(self) -> None:
        document = FreeCAD.ActiveDocument
        ship = ship_file_of(document) if document else None
        is_ready, has_ship = bool(document) and not self.job, bool(ship and ship.is_file())
        self.panel.show_state(
            ship,
            is_busy=bool(self.job),
            enabled={
                **dict.fromkeys(("check", "restore", "choose"), is_ready),
                "draft": is_ready and not has_ship,
                "edit": has_ship,
                "report": bool(self._marks),
                "see_through": bool(self._marks) and not self.job and not self._is_outdated,
            },
        )

    def _start(self, steps: Generator[Progress, None, None], is_afresh: bool = True) -> None:
        if is_afresh:
            self._document, self._marks, self._is_outdated = FreeCAD.ActiveDocument, None, False
            self._pointer.clear()
            self.panel.clear()
        self.job = Job(steps, self.panel.show_progress, self._end)
        self._refresh()

    def _stop(self, reason: str) -> None:
        if self.job:
            self.job.stop(reason)

    def _end(self, problem: str) -> None:
        self.job = None
        if problem:
            self.panel.say(problem, is_problem=True)
        self._refresh()

    def model_changed(self, document: Any) -> None:
        if document == self._document and not self._is_outdated and (self.job or self._marks):
            self._is_outdated = True
            self._stop("The model changed meanwhile. Check again.")
            if self._marks:
                self.panel.say("The model has changed, so these results are out of date. Check again.", is_problem=True)
                self._refresh()

    def document_closed(self, document: Any) -> None:
        if document == self._document:
            self._stop("The document was closed.")
            self._document = self._marks = None
            self._pointer.clear()
            self.panel.clear()
        QtCore.QTimer.singleShot(0, self.greet)

    def _check(self) -> None:
        ship = ship_file_of(FreeCAD.ActiveDocument)
        if ship and ship.is_file():
            self._start(self._checking(ship))
            return
        cause = f"{ship} is missing." if ship else "A check needs a ship file, with the main dimensions and loads."
        self.panel.say(f"{cause} Choose yours, or draft one from the model.", is_problem=True)
        self._refresh()

    def _exporting(self, survey: Survey, model: Path) -> Generator[Progress, None, StepWriter]:
        occurrences = []
        for occurrence in survey.occurrences():
            occurrences.append(occurrence)
            yield Progress("Finding the parts")
        model.parent.mkdir(parents=True, exist_ok=True)
        with model.open("w", encoding="latin-1") as file, TemporaryDirectory() as scratch:
            writer = StepWriter(file, Path(scratch) / "piece.step")
            for done, occurrence in enumerate(occurrences):
                for piece, shape in survey.pieces(occurrence):
                    writer.add(piece, shape)
                    yield Progress("Exporting", done, len(occurrences))
            writer.finish()
        if not writer.pieces:
            raise CannotCheckError("The document shows no solid or surface. Make the hull's parts visible.")
        return writer

    def _checking(self, ship: Path) -> Generator[Progress, None, None]:
        survey, model = Survey(self._document), model_file_of(self._document)
        yield from remove_marks(self._document)
        results = model.with_name("results.json")
        for stale in (results, model.with_name("report.html")):
            stale.unlink(missing_ok=True)
        writer = yield from self._exporting(survey, model)
        yield from run_hullcheck(["check", str(model), "--ship", str(ship), "--out", str(model.parent)], results)
        reader = ThreadPoolExecutor(1)
        reading = reader.submit(lambda: Marks(read_outcome(model), writer.pieces, writer.piece_of))
        reader.shutdown(wait=False)
        while not reading.done():
            yield Progress("Reading the results", 1, is_waiting=True)
        self._marks = marks = reading.result()
        yield from self._colouring()
        remarks = (
            ("Left out, being hidden", survey.hidden),
            ("Left out, being meshes", survey.meshes),
            ("Checked as drawn, though due for a recompute", survey.outdated),
            ("Not read as parts of their own", marks.unread),
        )
        warnings = [f"{cause}: {listed(labels)}." for cause, labels in remarks if labels]
        self.panel.show_outcome(marks.outcome, marks.counts, [*warnings, *marks.outcome.warnings])
        failed = [finding for finding in marks.outcome.findings if finding["status"] == "fail"]
        waived = sum(bool(finding["waiver"]) for finding in failed)
        verdict = f"{count(len(failed), 'check')} failed" + (f", {waived:,} waived" if waived else "")
        others = len(marks.outcome.findings) - len(failed)
        verdict += f"; {count(others, 'other finding')}" if others else ""
        self.panel.say("\n".join([f"{self._document.Label}: {verdict}.", *warnings]))

    def _colouring(self) -> Generator[Progress, None, None]:
        assert self._marks
        yield from self._marks.apply(self._document, self.panel.buttons["see_through"].isChecked())

    def _restoring(self) -> Generator[Progress, None, None]:
        yield from remove_marks(self._document)
        self.panel.say("The objects have their own colours, and carry no results.")

    def _choose_ship_file(self) -> None:
        document = FreeCAD.ActiveDocument
        start = ship_file_of(document) or folder_of(document) or Path.home()
        if chosen := QtGui.QFileDialog.getOpenFileName(self.panel, "Ship file", str(start), _SHIP_FILES)[0]:
            remember_ship_file(document, Path(chosen))
            self.panel.say("The document remembers this ship file. The next check uses it.")
            self._refresh()

    def _draft_ship_file(self) -> None:
        folder = folder_of(FreeCAD.ActiveDocument)
        target = str((folder or Path.home()) / "ship.toml")
        if not folder or Path(target).exists():
            target = QtGui.QFileDialog.getSaveFileName(self.panel, "New ship file", target, _SHIP_FILES)[0]
        if target:
            self._start(self._drafting(Path(target)))

    def _drafting(self, target: Path) -> Generator[Progress, None, None]:
        if target.exists():
            raise CannotCheckError(f"{target} exists already, and is never overwritten. Choose it, or another name.")
        model = model_file_of(self._document)
        yield from self._exporting(Survey(self._document), model)
        yield from run_hullcheck(["init", str(model), "--out", str(target)], target)
        remember_ship_file(self._document, target)
        self.panel.say(f"Drafted {target}. Edit it: confirm the guesses and fill in the blanks. Then check.")

    def _open_report(self) -> None:
        _open(self._marks.outcome.folder / "report.html" if self._marks else None)

    def _show_finding(self, finding: dict[str, Any]) -> None:
        assert self._marks
        pieces = list(dict.fromkeys(map(self._marks.piece_of, finding["part_ids"])))
        self._pointer.show(self._document, pieces, finding["point_m"], self._is_outdated)


class _Observer:
    """FreeCAD calls these by name."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def slotChangedObject(self, item: Any, name: str) -> None:  # noqa: N802
        if name in _GEOMETRY:
            self._session.model_changed(item.Document)

    def slotDeletedObject(self, item: Any) -> None:  # noqa: N802
        self._session.model_changed(item.Document)

    def slotDeletedDocument(self, document: Any) -> None:  # noqa: N802
        self._session.document_closed(document)

    def slotActivateDocument(self, _document: Any) -> None:  # noqa: N802
        QtCore.QTimer.singleShot(0, self._session.greet)

    def slotFinishSaveDocument(self, _document: Any, _name: str) -> None:  # noqa: N802
        QtCore.QTimer.singleShot(0, self._session.greet)


def _open(path: Path | None) -> None:
    if path and not QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(str(path))):
        FreeCAD.Console.PrintWarning(f"No program is set up to open {path}.\n")


@lru_cache(maxsize=1)
def session() -> Session:
    return Session()
