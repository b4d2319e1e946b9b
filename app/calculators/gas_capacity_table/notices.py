"""What must be said about a capacity table."""

import math

from app.calculators.gas_capacity_table.grid import Grid
from app.calculators.shared import gas_methods
from app.calculators.shared.gas_fields import gas_notices, load_notices
from app.calculators.shared.pipe_fields import material_notices
from app.catalog.pipes import Size
from app.engine import Display, Notice
from app.engine.notices import NO_SIZE, OUT_OF_RANGE
from app.formulas.constants import FOOT, GAS_CONSTANT, INWC
from app.formulas.printed_tables import table_lengths
from app.units.kinds import LENGTH


def _supply(grid: Grid, show: Display) -> list[Notice]:
    inputs = grid.inputs
    if (left := inputs.inlet_pressure - grid.drop) >= inputs.min_pressure * (1 - 1e-4):
        return []
    message = (
        f"Appliances need {show('inlet_pressure', inputs.min_pressure, 3)}, and only {show('inlet_pressure', left, 3)} "
        "is left after this drop. Allow less, or raise the inlet pressure."
    )
    return [gas_methods.BELOW_MINIMUM.warning(message)]


def _printed(grid: Grid) -> list[Notice]:
    """How this table stands to the code's printed one."""
    inputs, series = grid.inputs, grid.series
    if gas_methods.printed_table_is_lower(inputs.fuel, series, inputs.inlet_pressure):
        message = "These figures follow the code's equation. Its printed table for this pressure is up to 13% lower."
    elif inputs.gas == "propane" and inputs.pipe == "steel-sch40" and abs(grid.drop / INWC - 0.5) < 0.01:
        message = "These figures follow the code's equation. Beyond 60 ft its printed table is up to 26% higher."
    elif inputs.pipe == "copper-l":
        message = "As in the code, all copper is listed at the bores of type K. Type L carries a little more."
    else:
        return []
    return [gas_methods.PRINTED_TABLE.info(message)]


def _too_fast(grid: Grid, show: Display) -> list[Notice]:
    """The cells at which the gas leaves at over half its choking speed. The code prints such cells too."""
    line, state = grid.line(1.0), grid.state
    limit = 0.5 * math.sqrt(GAS_CONSTANT * state.temperature / state.molar_mass)

    def is_fast(size: Size, length: float) -> bool:
        return line.velocity(grid.flow(size, length), grid.bore(size), grid.drop) > limit

    if not (rows := [length for length in grid.lengths if is_fast(grid.sizes[-1], length)]):
        return []
    first = next(size for size in grid.sizes if is_fast(size, rows[0]))
    message = (
        f"From {first.label} up, some cells in the rows to {show(LENGTH, rows[-1], 4)} have the gas at over half its "
        "choking speed, which the equation does not allow for. Check those by Darcy-Weisbach."
    )
    return [OUT_OF_RANGE.warning(message) if first is grid.sizes[0] else OUT_OF_RANGE.info(message)]


def _equation(grid: Grid, show: Display) -> list[Notice]:
    """The equation's range: at the load that was looked up, or else across the table."""
    load, pick, row = grid.inputs.flow, grid.pick, grid.row
    if load and pick and row:
        line, bore = grid.line(row), grid.bore(pick)
        velocity = line.velocity(load, bore, min(line.drop(load, bore), grid.drop))
        return gas_methods.range_notices("code", line, load, bore, velocity)
    size, length = grid.sizes[0], grid.lengths[0]
    whole = gas_methods.range_notices("code", grid.line(length), grid.flow(size, length), size.bore, None)
    return whole + _too_fast(grid, show)


def notices(grid: Grid, show: Display) -> list[Notice]:
    inputs, found = grid.inputs, []
    if inputs.flow is not None and grid.pick is None:
        found.append(NO_SIZE.critical("Allow more drop, raise the inlet pressure or choose another pipe."))
    if grid.row and grid.row > (table_lengths(grid.is_csst)[-1] + 1) * FOOT:
        found.append(OUT_OF_RANGE.info("This length is beyond the code's tables. The last row is added for it."))
    found += _supply(grid, show) + _equation(grid, show) + _printed(grid)
    found += load_notices(inputs, inputs.flow) + gas_notices(inputs, inputs.inlet_pressure, inputs.temperature)
    found += gas_methods.series_notices(grid.series)
    return found + material_notices(grid.series, inputs.temperature, inputs.inlet_pressure)
