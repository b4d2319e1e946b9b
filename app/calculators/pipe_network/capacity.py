"""Whether a solution can really happen, and what to say when it cannot."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from app.calculators.pipe_network.network import Network, listed
from app.calculators.pipe_network.outputs import NO_SOLUTION
from app.catalog.water_properties import Liquid
from app.engine import Display, Notice
from app.engine.notices import OVER_CAPACITY
from app.formulas.constants import GRAVITY
from app.formulas.network.graph import Flags
from app.formulas.network.laws import GasLaw
from app.formulas.network.solver import MOST_STEPS, MOST_WORK, Solution
from app.units.reading import quoted

HIGHEST_PRESSURE = 400e5
SUCTION_FROM = -1e-3  # Pa gauge: anything nearer zero is rounding
_CHOKED = 0.999
_NEARLY_CHOKED = 0.9  # where steps shrink so slowly that they may run out
_LEAST_SHARE = 1e-4


class Shortfall(NamedTuple):
    node: int
    reason: str
    pipe: int | None = None  # where the fault lies in one


def _must_push(network: Network, *, by_gravity: bool) -> Flags:
    """The nodes that may not fall below the atmosphere's pressure. At any other, a liquid may fall until it boils."""
    if not isinstance(network.fluid, Liquid):
        return np.ones_like(network.graph.fixed)
    # As for one pipe, a supply under pressure has to push, while an open tank may feed a pump's suction.
    pressed = max(network.inputs.line_pressure, network.settings.max(initial=0.0)) > 0
    heads = network.elevation + network.pressure / (network.fluid.density * GRAVITY)
    level = heads[network.graph.fixed].max() if by_gravity else -np.inf
    must: Flags = (network.demand > 0) & (pressed | (network.elevation < level))
    return must


def shortfall(network: Network, solution: Solution, *, by_gravity: bool = False) -> Shortfall | None:
    """The first thing that makes a solution impossible. `by_gravity` allows no suction below an open tank's level."""
    graph, law, fluid, names = network.graph, network.law, network.fluid, network.node_names
    if isinstance(law, GasLaw) and network.inputs.method == "darcy":
        mach = np.nan_to_num(law.mach(solution.flow, solution.at_start, solution.at_end))
        starved = solution.converged and solution.pressure.min() < SUCTION_FROM
        stalled = not solution.converged and solution.steps >= MOST_STEPS and not network.settings.size
        limit = _NEARLY_CHOKED if stalled else _CHOKED if solution.converged and not starved else np.inf
        if mach[pipe := int(mach.argmax())] > limit:
            node = int((graph.end if solution.flow[pipe] > 0 else graph.start)[pipe])
            return Shortfall(node, f"the flow would choke in {quoted(network.pipe_names[pipe])}", pipe)
    if not solution.converged:
        return None
    pressure = solution.pressure.copy()
    np.minimum.at(pressure, graph.end, solution.end_pressure)
    if pressure.max() > HIGHEST_PRESSURE:
        node = int(pressure.argmax())
        return Shortfall(node, f"the pressure at {quoted(names[node])} would pass 400 bar (5,800 psi)")
    if (dry := _must_push(network, by_gravity=by_gravity) & (pressure < SUCTION_FROM)).any():
        node = int(np.where(dry, pressure, 0.0).argmin())
        return Shortfall(node, f"no pressure would be left at {quoted(names[node])}")
    if isinstance(fluid, Liquid) and pressure.min() + network.inputs.atmosphere() <= fluid.vapour_pressure:
        node = int(pressure.argmin())
        return Shortfall(node, f"the liquid would boil or its column part at {quoted(names[node])}")
    return None


def _largest_share(works: Callable[[float], bool | None]) -> float | None:
    """The most of the demand that works, to 1%: zero if none does, and None if a trial could not tell."""
    low, high = _LEAST_SHARE, 1.0
    if not (verdict := works(low)):
        return None if verdict is None else 0.0
    while high > 1.01 * low:
        if (verdict := works(middle := (low * high) ** 0.5)) is None:
            return None
        low, high = (middle, high) if verdict else (low, middle)
    return low


def deliverable_share(network: Network, solution: Solution) -> float | None:
    """How far every demand would have to be cut, if that can be found for a fair amount of work."""
    work = solution.work

    def works(share: float) -> bool | None:
        nonlocal work
        if work > MOST_WORK / 3:
            return None
        trial = network.solve(share)
        work += trial.work
        return False if shortfall(network, trial, by_gravity=True) else trial.converged or None

    return _largest_share(works)


def over_capacity(network: Network, solution: Solution, fault: Shortfall, share: float | None, show: Display) -> Notice:
    said = f"At this demand {fault.reason}."
    if share == 0:
        return OVER_CAPACITY.critical(
            f"{said} Cutting the demand does not cure it: check the fixed pressures, the elevations and the units."
        )
    if share:
        percent = show("deliverable_percent", rounded_down(share))
        said += f" The network can carry about {percent} of the demand, with no pressure to spare."
    pipe = int(np.abs(solution.at_start - solution.at_end).argmax()) if fault.pipe is None else fault.pipe
    return OVER_CAPACITY.critical(f"{said} Enlarge {quoted(network.pipe_names[pipe])} first, or add a pipe beside it.")


def rounded_down(share: float) -> float:
    """As a percentage to two figures."""
    step = 10.0 ** (np.floor(np.log10(share * 100)) - 1)
    return float(np.floor(share * 100 / step) * step)


def no_solution(network: Network, solution: Solution) -> Notice:
    inflows = (network.demand < 0).nonzero()[0]
    if solution.work > MOST_WORK:
        advice = "It needs more work than one request is given. Split the network, or leave out its minor pipes."
    elif network.settings.size and inflows.size:
        names = listed(network.node_names, inflows)
        advice = f"A regulator passes nothing backwards, so check that the inflow at {names} has somewhere to go."
    else:
        advice = "Check the lengths, bores, demands and regulator settings for one that is out of scale."
    return NO_SOLUTION.critical(f"No steady flow was found, so there are no figures to give. {advice}")
