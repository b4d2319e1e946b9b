"""One request's input to a calculator's form, after whichever button was pressed."""

from dataclasses import dataclass, field
from typing import Any

from flask import request

from app.engine import Calculator, Choice, InputError, Problem
from app.engine.flat import flat_name, nested
from app.engine.inputs import Raw, is_blank
from app.engine.problems import Path
from app.engine.restating import in_chosen_unit, switched
from app.engine.run import Outcome
from app.files.limits import FileError
from app.files.row_lists import own_units, read_row_texts, read_rows, run_with_row_texts
from app.files.saved import open_saved
from app.web import editing, starting

SHEET_FIELDS = {"job": "Job name", "author": "Prepared by"}
OPEN_FILE = "_open"


@dataclass
class Submission:
    calculator: Calculator[Any]
    raw: dict[str, Any] = field(default_factory=dict)
    sheet: dict[str, str] = field(default_factory=dict)  # for the printed sheet alone
    borrowed: list[str] = field(default_factory=list)  # the labels of fields that an example filled
    earlier_names: dict[Path, str] = field(default_factory=dict)
    file_problems: list[Problem] = field(default_factory=list)
    unused_columns: dict[str, list[str]] = field(default_factory=dict)  # of an import, by its field
    edited: bool = False  # a button changed the form, so an empty field is not yet a mistake
    focus: Path | None = None

    def take(self, given: Raw) -> None:
        """Keep what belongs to the calculator: links pick up other fields on their travels."""
        calculator = self.calculator
        self.raw = {name: value for name, value in given.items() if name in calculator.known_names}
        self.sheet = {name: " ".join(str(given[name]).split())[:120] for name in SHEET_FIELDS if given.get(name)}
        # Text that cannot be read stays as it is, and `run` says why.
        read_row_texts(calculator, self.raw, self.unused_columns)
        for name, rows in calculator.row_fields.items():
            if isinstance(listed := self.raw.get(name), list) and all(isinstance(row, dict) for row in listed):
                kept = [{editing.WAS: row.get(editing.WAS)} | own_units(rows, row) for row in listed]
                self.raw[name] = kept
            elif name in self.raw and not isinstance(listed, str):
                self.raw[name] = str(given[name])
            elif listed is not None and is_blank(listed):
                self.raw[name] = []
        editing.follow_renames(calculator, self.raw)

    def set_names_aside(self) -> None:
        for name in self.calculator.row_fields:
            for index, row in enumerate(rows if isinstance(rows := self.raw.get(name), list) else ()):
                if was := row.pop(editing.WAS, None):
                    self.earlier_names[name, index] = was

    def run(self) -> Outcome:
        return run_with_row_texts(self.calculator, dict(self.raw))


def _upload(name: str) -> bytes:
    file = request.files.get(name)
    return file.read() if file and file.filename else b""


def _open(submission: Submission) -> None:
    try:
        if not (file := request.files.get(OPEN_FILE)) or not file.filename:
            raise FileError("Choose a saved file first.")
        submission.take(open_saved(submission.calculator, file.read()))
    except FileError as error:
        submission.file_problems.append(Problem((OPEN_FILE,), str(error)))


def _import(submission: Submission, name: str) -> None:
    if (rows := submission.calculator.row_fields.get(name)) is None:
        return
    try:
        if not (source := _upload(f"_file-{name}") or request.form.get(f"_paste-{name}", "").strip("\r\n ")):
            raise InputError.at(name, "Paste some rows or choose a file first.")
        listed = read_rows(rows, source, submission.unused_columns.setdefault(name, []))
        if not all(isinstance(row, dict) for row in listed):
            raise InputError.at(name, f"Give a list with one object for each {rows.noun}.")
        submission.raw[name] = [own_units(rows, row) for row in listed]
        submission.focus = (name, "add")
    except InputError as error:
        submission.file_problems += [Problem((f"_paste-{name}",), each.message) for each in error.problems]


def _press(submission: Submission, button: str) -> None:
    calculator, raw = submission.calculator, submission.raw
    verb, _, argument = button.partition(":")
    submission.edited = verb not in ("open", "import")
    if verb == "units":
        submission.raw = switched(calculator, raw, "metric" if argument == "metric" else "us")
    elif verb == "convert" and argument in calculator.quantities:
        submission.raw = in_chosen_unit(calculator, raw, argument)
    elif verb in calculator.actions:
        submission.focus = calculator.actions[verb](raw, argument)
    elif verb in ("add", "remove", "up", "down"):
        submission.focus = editing.edit_rows(calculator, raw, verb, argument)
    elif verb == "open":
        _open(submission)
    elif verb == "import":
        _import(submission, argument)


def _drop_ruled_out(submission: Submission, changed: str, outcome: Outcome) -> bool:
    """After a change of choice, return to its default any menu beside it whose option has just gone, such as a size.

    What belongs to other rows, or is handed down to them, stays and shows its error: its loss would go unseen.
    """
    raw, calculator, dropped = submission.raw, submission.calculator, False
    handed_down = {name for rows in calculator.row_fields.values() for name in rows.row.fields}
    for path in (each.path for each in outcome.problems if each.path and flat_name(each.path) != changed):
        name = str(path[-1])
        if len(path) == 3 and changed.startswith(flat_name(path[:2]) + "-"):
            holder, declared = raw[str(path[0])][int(path[1])], calculator.row_fields[str(path[0])].row.fields.get(name)
        elif len(path) == 1 and name not in handed_down:
            holder, declared = raw, calculator.fields.get(name)
        else:
            continue
        if (isinstance(declared, Choice) and declared.narrow) or name.endswith("_unit"):
            dropped |= not is_blank(holder.pop(name, None))
    return dropped


def from_query(calculator: Calculator[Any], pairs: list[tuple[str, str]], *, api_units: bool = False) -> Submission:
    """A page shows results in a unit that was typed with a value. With `api_units`, only `<name>_unit` does that."""
    submission = Submission(calculator)
    submission.take(nested(calculator, pairs))
    submission.set_names_aside()
    if submission.raw:
        if not api_units:
            starting.follow_typed_units(calculator, submission.raw)
        submission.edited = any(submission.raw.get(name) == [] for name in calculator.row_fields)
        submission.borrowed = starting.fill_gaps(calculator, submission.raw)
    else:
        submission.raw = starting.opening(calculator)
    return submission


def submitted(calculator: Calculator[Any], *, api_units: bool = False) -> tuple[Submission, Outcome]:
    """The current request's query or form, and what comes of it."""
    if request.method != "POST":
        submission = from_query(calculator, list(request.args.items(multi=True)), api_units=api_units)
        return submission, submission.run()
    form, submission = request.form, Submission(calculator)
    submission.take(nested(calculator, form.items(multi=True)))
    if button := form.get("_do"):
        _press(submission, button)
    submission.set_names_aside()
    outcome = submission.run()
    changed = form.get("_changed", "")
    for _ in range(3):  # a new fluid may rule out the pipe, and a new pipe the size
        if not changed or not _drop_ruled_out(submission, changed, outcome):
            break
        outcome = submission.run()
    return submission, outcome
