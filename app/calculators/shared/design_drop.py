"""Where a correlation reads low, a pipe is judged on a higher design drop, and both figures are given."""

from app.calculators.shared.sizing import Sizing, Trial
from app.engine import Display, Output, Table
from app.formulas.lines import Line
from app.units import kinds

DESIGN_DROP = Output("design_drop", "Design drop", kinds.DROP, like="allowed_drop")


def both_drops(line: Line, flow: float, judged: Trial) -> dict[str, float | None]:
    """The drop by `line`'s own correlation, and the one that the pipe was judged on if that is higher."""
    drop = None if judged.drop is None else line.drop(flow, judged.bore)
    return {"pressure_drop": drop, "design_drop": None if judged.drop == drop else judged.drop}


def sizes_table(table: Table, line: Line, sizing: Sizing, chosen: Trial | None, show: Display) -> Table:
    """The neighbouring sizes, with the design drop's column only if one of them has it."""
    pairs = zip(sizing.size_rows(chosen, show), sizing.neighbours(chosen), strict=True)
    rows = [{**row, **both_drops(line, sizing.flow, trial)} for row, trial in pairs]
    if any(row["design_drop"] is not None for row in rows):
        return table.filled(rows, note="Where the correlation reads low, the verdict is on the design drop.")
    return table.filled(rows, columns=[each for each in table.columns if each is not DESIGN_DROP])
