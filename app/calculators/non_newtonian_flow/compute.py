"""Sizing or checking a line of slurry, paste or polymer solution."""

import math

from app.calculators.non_newtonian_flow.inputs import STRESS, NonNewtonianInputs
from app.calculators.non_newtonian_flow.working import steps
from app.calculators.shared.design_drop import DESIGN_DROP, both_drops, sizes_table
from app.calculators.shared.pipe_fields import named_size
from app.calculators.shared.sizing import Sizing, Trial
from app.catalog.pipes import SERIES
from app.engine import Axis, Chart, Curve, Display, InputError, Named, Notice, NoticeKind, Output, Result, Table
from app.engine.notices import OUT_OF_RANGE, TRANSITIONAL_FLOW
from app.formulas import friction
from app.formulas.rheology import LEAST_HEDSTROM, Bingham, DesignLine, Friction, NonNewtonianLine
from app.units import kinds

SMOOTH_WALL = NoticeKind("smooth-wall", "The turbulent correlation is for smooth pipe; a rough wall loses more.")

DROP = Output("pressure_drop", "Pressure drop", kinds.DROP, like="allowed_drop")
VELOCITY = Output("velocity", "Velocity", kinds.VELOCITY, like="max_velocity")
_APPARENT = Output("apparent_viscosity", "Apparent viscosity", kinds.VISCOSITY, like="plastic_viscosity")
_FLOW = Output("flow", "Flow", like="flow")
_VERDICT = Output("verdict", "Verdict", text=True)

OUTPUTS = (
    Output("size", "Size", text=True),
    DROP,
    DESIGN_DROP,
    VELOCITY,
    Output("regime", "Flow regime", text=True),
    Output("start_pressure", "Pressure to start", kinds.DROP, like="allowed_drop"),
    _APPARENT,
    Output("recommended_size", "Smallest size that works", text=True, minor=True),
    Output("bore", "Bore", kinds.BORE, like="diameter", digits=4, minor=True),
    Output("reynolds", "Reynolds number", minor=True),
    Output("hedstrom", "Hedström number", minor=True),
    Output("critical_reynolds", "Reynolds number at transition", minor=True),
    Output("critical_velocity", "Velocity at transition", kinds.VELOCITY, like="max_velocity", minor=True),
    Output("friction_factor", "Darcy friction factor", minor=True),
    Output("wall_stress", "Shear stress at the wall", STRESS, like="yield_stress", minor=True),
    Output("shear_rate", "Shear rate at the wall", suffix="1/s", minor=True),
    Output(
        "effective_viscosity", "Effective viscosity, at 8v/D", kinds.VISCOSITY, like="plastic_viscosity", minor=True
    ),
    Output("equivalent_length", "Equivalent length", like="length", digits=4, minor=True),
)
SIZES = Table("sizes", "Neighbouring sizes", "Size", (VELOCITY, DROP, DESIGN_DROP, _VERDICT))

_FITTED_INDEX, _FITTED_REYNOLDS = (0.36, 1.0), 36000
_CHART_POINTS = 40


def _range_notices(
    line: NonNewtonianLine, found: Friction, bore: float, design: float | None, show: Display
) -> list[Notice]:
    if found.regime == "laminar":
        return []
    fluid = line.fluid
    if found.regime == "transitional":
        notices = [TRANSITIONAL_FLOW.info("The flow is between laminar and turbulent, so the drop is uncertain.")]
    else:
        notices = [SMOOTH_WALL.info("Turbulent friction is for a smooth wall. Rough pipe loses more.")]
    if isinstance(fluid, Bingham):
        if fluid.hedstrom(bore) < LEAST_HEDSTROM:
            message = (
                "The Hedström number is under 1,000, so friction is at least that of a liquid with no yield stress."
            )
            notices.append(OUT_OF_RANGE.info(message))
        elif design is not None:
            plain = show(DROP, design)
            message = f"Darby's correlation reads low here: with no yield stress the drop would be {plain}."
            notices.append(OUT_OF_RANGE.warning(f"{message} Design for that figure: sizes are judged on it."))
    elif not _FITTED_INDEX[0] <= fluid.index <= _FITTED_INDEX[1]:
        message = "Dodge-Metzner was fitted for a flow index of 0.36 to 1. Confirm this drop with a pipe test."
        notices.append(OUT_OF_RANGE.warning(message))
    elif found.reynolds > _FITTED_REYNOLDS and fluid.index < 1:
        notices.append(OUT_OF_RANGE.info("Dodge-Metzner was fitted up to Re 36,000, and is extended beyond it here."))
    return notices


def _pipe_values(line: NonNewtonianLine, chosen: Trial) -> dict[str, float | None]:
    fluid, bore = line.fluid, chosen.bore
    values = {
        "bore": bore,
        "velocity": chosen.velocity,
        "critical_reynolds": fluid.critical_reynolds(bore),
        "critical_velocity": fluid.critical_velocity(bore),
        "equivalent_length": line.run.equivalent_length(bore),
    }
    if isinstance(fluid, Bingham):
        values |= {"hedstrom": fluid.hedstrom(bore), "start_pressure": line.start_pressure(bore)}
    return values


def _flow_values(line: NonNewtonianLine, found: Friction, flow: float, bore: float) -> dict[str, float | str | None]:
    fluid, velocity, stress = line.fluid, flow / friction.area(bore), line.wall_stress(flow, bore)
    return {
        "regime": Named(found.regime, found.regime.capitalize()),
        "reynolds": found.reynolds,
        "friction_factor": found.factor,
        "wall_stress": stress,
        "shear_rate": fluid.shear_rate(stress),
        "apparent_viscosity": line.apparent_viscosity(flow, bore),
        "effective_viscosity": found.laminar * fluid.density * velocity * bore / 64,
    }


def _headline(line: NonNewtonianLine, sizing: Sizing, chosen: Trial | None, show: Display) -> str:
    if chosen and sizing.flow == 0 and line.fluid.yield_stress and (start := line.start_pressure(chosen.bore)) > 0:
        return f"{sizing.describe(chosen, show)} needs {show('start_pressure', start)} to start the flow"
    if chosen is None or sizing.allowed_drop < math.inf or sizing.verdict(chosen) != "ok":
        return sizing.headline(chosen, show)
    assert chosen.drop is not None
    assert chosen.velocity is not None
    loses = "may lose" if chosen.drop > line.drop(sizing.flow, chosen.bore) else "loses"
    change = f"{'gains' if chosen.drop < 0 else loses} {show(DROP, abs(chosen.drop))}"
    return f"{sizing.describe(chosen, show)} {change} at {show(VELOCITY, chosen.velocity)}"


def _charts(line: NonNewtonianLine, sizing: Sizing, chosen: Trial | None, show: Display) -> list[Chart]:
    trials = sizing.neighbours(chosen, 1)
    shown = [trial for trial in trials if chosen is None or trial.bore >= chosen.bore]
    most = 2 * (sizing.flow or friction.area(shown[0].bore))
    flows = [most * n / _CHART_POINTS for n in range(_CHART_POINTS + 1)]
    curves = [
        Curve(
            sizing.name(trial, show),
            [line.drop(flow, trial.bore) if flow else line.start_pressure(trial.bore) for flow in flows],
            trial is shown[0],
        )
        for trial in shown
    ]
    point = (sizing.flow, line.drop(sizing.flow, chosen.bore)) if chosen and sizing.flow else None
    # A limit far above the curves would flatten them.
    limit = sizing.allowed_drop if sizing.allowed_drop < 3 * abs(curves[0].values[-1] or 0.0) else None
    bore, moving = shown[0].bore, flows[_CHART_POINTS // 10 :]  # towards rest the viscosity has no bound
    thinning = Curve(curves[0].label, [line.apparent_viscosity(flow, bore) for flow in moving], own=True)
    at_flow = (sizing.flow, line.apparent_viscosity(sizing.flow, bore)) if point else None
    return [
        Chart("Drop against flow", Axis(DROP), Axis(_FLOW), flows, curves, limit=limit, point=point),
        Chart("Apparent viscosity against flow", Axis(_APPARENT), Axis(_FLOW), moving, [thinning], point=at_flow),
    ]


def compute(inputs: NonNewtonianInputs, show: Display) -> Result:
    series, line, flow = SERIES[inputs.pipe], inputs.line(), inputs.flow
    asked = inputs.diameter or (series.sizes[inputs.size] if inputs.size else None)
    if asked is None and inputs.allowed_drop is None:
        raise InputError.at("allowed_drop", "Enter the drop that the pump can supply, or choose a size or a bore.")
    design = DesignLine(line.run, line.fluid)
    sizing = Sizing(design, series, flow, inputs.allowed_drop or math.inf, math.inf, inputs.max_velocity)
    chosen = sizing.trial(asked) if asked else sizing.best
    # With no limit on the drop, a size is suggested only in place of one that runs too fast.
    best = sizing.best if inputs.allowed_drop or (chosen and sizing.verdict(chosen) != "ok") else None
    values: dict[str, float | str | None] = {
        "size": named_size(series, chosen.size if chosen else None),
        "recommended_size": named_size(series, best.size if best else None),
    }
    notices = sizing.notices(chosen, show)
    if chosen:
        drops = both_drops(line, flow, chosen)
        values |= _pipe_values(line, chosen) | drops
        if flow:
            found = line.friction_at(flow, chosen.bore)
            values |= _flow_values(line, found, flow, chosen.bore)
            notices += _range_notices(line, found, chosen.bore, drops["design_drop"], show)
    return Result(
        values,
        _headline(line, sizing, chosen, show),
        notices,
        tables=lambda: [sizes_table(SIZES, line, sizing, chosen, show)],
        steps=lambda: steps(line, design, flow, chosen.bore, show) if chosen else [],
        charts=lambda: _charts(line, sizing, chosen, show),
    )
