"""A solved network as tables: in the visitor's order while a page can show every row, and otherwise worst first."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from app.calculators.pipe_network import outputs
from app.calculators.pipe_network.inputs import NetworkInputs
from app.calculators.pipe_network.review import STATUSES, Review
from app.catalog.pipes import SERIES
from app.engine import Named, Table
from app.formulas.constants import GRAVITY
from app.formulas.network.graph import Indexes
from app.formulas.network.regulators import State

_STATES = {
    State.OPEN: Named("open", "Wide open"),
    State.HOLDING: Named("holding", "Holding"),
    State.SHUT: Named("shut", "Shut"),
}


def _filled(table: Table, cells: Mapping[str, Sequence[Any]], worst_first: Indexes, mark: int | None = None) -> Table:
    """`cells` holds whole columns. A declared column that it lacks does not apply to this network."""
    rows = [dict(zip(cells, row, strict=True)) for row in zip(*cells.values(), strict=True)]
    if mark is not None:
        rows[mark]["_mark"] = True
    columns = [column for column in table.columns if column.name in cells]
    if len(rows) <= table.shown:
        return table.filled(rows, columns=columns)
    return table.filled([rows[each] for each in worst_first], columns=columns, title=f"{table.title}, worst first")


def _nodes(review: Review) -> Table:
    network, pressure = review.network, review.solution.pressure
    fixed = network.graph.fixed.tolist()
    cells = {
        "name": network.node_names,
        "pressure": pressure.tolist(),
        "verdict": [STATUSES[grade] for grade in review.node_grade.tolist()],
        "demand": [None if source else each for source, each in zip(fixed, network.demand.tolist(), strict=True)],
        "supply": [each if source else None for source, each in zip(fixed, review.outflow.tolist(), strict=True)],
        "elevation": network.elevation.tolist(),
    }
    if review.is_gas:
        cells["supply_drop"] = review.supply_drop.tolist()
    else:
        cells["head"] = (network.elevation + pressure / (network.law.density * GRAVITY)).tolist()
    return _filled(outputs.NODES, cells, review.worst_nodes, review.worst)


def _sizes(inputs: NetworkInputs) -> list[Named | None]:
    """Each pipe's size, with its material where that is not the network's. One that is given by its bore has none."""

    @cache
    def named(key: str, name: str) -> Named:
        series = SERIES[key]
        return Named(name, (series.label if key == inputs.pipe else series.describe)(series.sizes[name]))

    return [None if pipe.diameter else named(pipe.pipe, pipe.size) for pipe in inputs.pipes]


def _pipes(review: Review) -> Table:
    network, solution = review.network, review.solution
    flows = solution.flow.tolist()
    cells = {
        "name": network.pipe_names,
        "flow": flows,
        "direction": [
            "No flow" if not flow else f"{pipe.from_} → {pipe.to}" if flow > 0 else f"{pipe.to} → {pipe.from_}"
            for pipe, flow in zip(network.inputs.pipes, flows, strict=True)
        ],
        "velocity": review.velocity.tolist(),
        "pressure_drop": _tidy(solution.pressure[network.graph.start] - solution.end_pressure),
        "from": [pipe.from_ for pipe in network.inputs.pipes],
        "to": [pipe.to for pipe in network.inputs.pipes],
        "length": network.length.tolist(),
        "size": _sizes(network.inputs),
        "bore": network.pipes.bore.tolist(),
        "verdict": [STATUSES[grade] for grade in review.pipe_grade.tolist()],
    }
    if (network.pipes.length > network.length).any():
        cells["equivalent_length"] = network.pipes.length.tolist()
    return _filled(outputs.PIPES, cells, np.argsort(-review.velocity, kind="stable"))


def _tidy(drops: Any) -> list[float]:
    """Without the rounding that an idle pipe's two ends differ by."""
    return list(np.where(np.abs(drops) < 1e-8, 0.0, drops).tolist())


def _regulators(review: Review) -> Table:
    network, solution = review.network, review.solution
    pipes = network.graph.regulated
    cells = {
        "name": [network.pipe_names[each] for each in pipes],
        "state": [_STATES[State(each)] for each in solution.states.tolist()],
        "inlet_pressure": solution.end_pressure[pipes].tolist(),
        "outlet_pressure": solution.pressure[network.graph.end[pipes]].tolist(),
        "flow": solution.flow[pipes].tolist(),
        "setting": network.settings.tolist(),
    }
    return _filled(outputs.REGULATORS, cells, np.argsort(solution.end_pressure[pipes] - network.settings))


def tables(review: Review) -> list[Table]:
    return [_nodes(review), _pipes(review), *([_regulators(review)] if review.network.settings.size else [])]
