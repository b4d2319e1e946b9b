"""Sizing or checking a line that carries a liquid and a gas together."""

from app.calculators.shared.design_drop import DESIGN_DROP, both_drops, sizes_table
from app.calculators.shared.pipe_fields import material_notices, named_size
from app.calculators.shared.sizing import Sizing, Trial
from app.calculators.two_phase_flow.inputs import METHODS, TwoPhaseInputs
from app.calculators.two_phase_flow.working import steps
from app.catalog.pipes import SERIES
from app.engine import Axis, Chart, Curve, Display, Named, Notice, NoticeKind, Output, Result, Row, Table
from app.engine.notices import OUT_OF_RANGE
from app.formulas import friction, two_phase
from app.formulas.constants import GRAVITY
from app.formulas.two_phase import TwoPhaseLine
from app.units import kinds

METHODS_DISAGREE = NoticeKind("methods-disagree", "The pipe passes by the chosen correlation but not by another.")
NO_FLASH = NoticeKind("no-flash", "The condensate is too cool to flash, so the line carries water alone.")
FLOODED_RISE = NoticeKind("flooded-rise", "A rising line costs more pressure when it fills with liquid.")

DROP = Output("pressure_drop", "Pressure drop", kinds.DROP, like="allowed_drop")
VELOCITY = Output("velocity", "Mixture velocity", kinds.VELOCITY, like="max_velocity")
QUALITY = Output("quality", "Quality")
_VERDICT = Output("verdict", "Verdict", text=True)

OUTPUTS = (
    Output("size", "Size", text=True),
    DROP,
    DESIGN_DROP,
    VELOCITY,
    QUALITY,
    Output("flash_steam", "Flash steam", like="flow"),
    Output("back_pressure", "Back pressure", kinds.PRESSURE, like="pressure"),
    Output("outlet_pressure", "Outlet pressure", kinds.PRESSURE, like="pressure", digits=4),
    Output("recommended_size", "Smallest size that works", text=True, minor=True),
    Output("min_diameter", "Least bore", kinds.BORE, like="diameter", minor=True),
    Output("bore", "Bore", kinds.BORE, like="diameter", digits=4, minor=True),
    Output("martinelli_parameter", "Martinelli parameter, X", minor=True),
    Output("multiplier", "Two-phase multiplier, φ²", minor=True),
    Output("void_fraction", "Share of the bore that is gas", minor=True),
    Output("liquid_velocity", "Superficial liquid velocity", kinds.VELOCITY, like="max_velocity", minor=True),
    Output("gas_velocity", "Superficial gas velocity", kinds.VELOCITY, like="max_velocity", minor=True),
    Output("equivalent_length", "Equivalent length", like="length", digits=4, minor=True),
    Output("liquid_density", "Liquid density", like="liquid_density", digits=4, minor=True),
    Output("gas_density", "Gas density", like="gas_density", digits=4, minor=True),
    Output("temperature", "Temperature in the line", like="temperature", digits=4, minor=True),
)
SPREAD = Table(
    "methods",
    "The three methods",
    "Method",
    (DROP, _VERDICT),
    "Two-phase correlations are fits to scattered data. Take their spread as the least uncertainty.",
)
SIZES = Table("sizes", "Neighbouring sizes", "Size", (VELOCITY, DROP, DESIGN_DROP, _VERDICT))

_FIXED_PROPERTIES_UP_TO = 0.1 * (1 + 1e-6)  # of the absolute pressure
_FASTEST_MACH = 0.3
_MOST_VISCOSITY_RATIO = 1000
_QUALITIES = (0.0, 0.01, 0.025, *(n / 20 for n in range(1, 20)), 0.975, 0.99, 1.0)


def _drop_by(method: str, line: TwoPhaseLine, sizing: Sizing, bore: float, quality: float) -> float | None:
    drop = line.varied(quality, method).drop(sizing.flow, bore)
    return drop if drop < sizing.most_drop else None


def _range_notices(line: TwoPhaseLine, flow: float, bore: float, drop: float, show: Display) -> list[Notice]:
    """`drop` is the one that the pipe was judged on."""
    messages = []
    if line.quality and drop > _FIXED_PROPERTIES_UP_TO * line.absolute:
        messages.append(
            f"The drop is {drop / line.absolute:.0%} of the absolute pressure, and the properties of one pressure "
            "hold only to about 10%. Work the line in shorter lengths, or choose a larger pipe."
        )
    if (mach := line.mach(flow, bore)) > _FASTEST_MACH:
        messages.append(f"The mixture is at {mach:.0%} of its speed of sound, so acceleration adds to the drop shown.")
    if line.is_mixed and line.method == two_phase.LOCKHART_MARTINELLI:
        if drop > line.drop(flow, bore):
            liquid, gas = line.alone(flow, bore)
            loses = show(DROP, drop - line.static_drop)
            loses += f", or {show(DROP, drop)} with the rise" if line.static_drop else ""
            messages.append(
                f"Lockhart-Martinelli takes the wall as smooth and reads low here: the "
                f"{'gas' if gas > liquid else 'liquid'} alone would lose {loses}. Sizes are judged on that figure, "
                "and the mixture loses more still. Choose Friedel as the method."
            )
    elif line.is_mixed and line.phases.liquid_viscosity > _MOST_VISCOSITY_RATIO * line.phases.gas_viscosity:
        messages.append(
            f"{METHODS[line.method]} is poor for a liquid over 1,000 times as viscous as its gas. "
            "Choose Lockhart-Martinelli."
        )
    return [OUT_OF_RANGE.warning(message) for message in messages]


def _spread_notices(line: TwoPhaseLine, sizing: Sizing, chosen: Trial, show: Display) -> list[Notice]:
    if not line.is_mixed or sizing.verdict(chosen) != "ok":
        return []
    drop, method = max((line.varied(line.quality, key).drop(sizing.flow, chosen.bore), key) for key in METHODS)
    if sizing.verdict_on(drop) == "ok":
        return []
    loses, allowed = show.apart(DROP, drop, sizing.allowed_drop)
    message = f"By {METHODS[method]} this pipe loses {loses}, over the {allowed} allowed. Consider the next size up."
    return [METHODS_DISAGREE.warning(message)]


def _service_notices(inputs: TwoPhaseInputs, line: TwoPhaseLine, show: Display) -> list[Notice]:
    notices = []
    if inputs.fluid == "condensate" and not line.quality:
        notices.append(NO_FLASH.info("Nothing flashes at this temperature, so the line is sized for water alone."))
    if line.is_mixed and line.run.rise > 0:
        head = line.phases.liquid_density * GRAVITY * line.run.rise
        message = f"At start-up or low load the rise fills with liquid, and then costs {show(DROP, head)}"
        if head >= inputs.most_drop:
            notices.append(FLOODED_RISE.warning(f"{message}: more than there is to push it."))
        else:
            notices.append(FLOODED_RISE.info(f"{message}."))
    return notices


def _pipe_values(inputs: TwoPhaseInputs, line: TwoPhaseLine, chosen: Trial) -> dict[str, float | None]:
    values = {
        "bore": chosen.bore,
        "equivalent_length": line.run.equivalent_length(chosen.bore),
        "velocity": chosen.velocity,
    }
    if chosen.drop is None:
        return values
    if inputs.fluid == "condensate":
        values["back_pressure"] = inputs.pressure + chosen.drop
    else:
        values["outlet_pressure"] = inputs.pressure - chosen.drop
    flux = inputs.flow / friction.area(chosen.bore)
    values["liquid_velocity"] = flux * (1 - line.quality) / line.phases.liquid_density
    values["gas_velocity"] = flux * line.quality / line.phases.gas_density
    if line.is_mixed and inputs.flow:
        parts = two_phase.martinelli(inputs.flow, line.quality, line.phases, chosen.bore)
        values |= {"martinelli_parameter": parts.parameter, "multiplier": parts.multiplier}
    return values


def _tables(line: TwoPhaseLine, sizing: Sizing, chosen: Trial | None, show: Display) -> list[Table]:
    rows: list[Row] = []
    for key, name in METHODS.items() if chosen else ():
        assert chosen is not None
        drop = _drop_by(key, line, sizing, chosen.bore, line.quality)
        verdict = sizing.verdict_on(drop)
        rows.append({"name": Named(key, name), "pressure_drop": drop, "verdict": verdict, "_mark": key == line.method})
    return [SPREAD.filled(rows), sizes_table(SIZES, line, sizing, chosen, show)]


def _charts(line: TwoPhaseLine, sizing: Sizing, chosen: Trial | None, show: Display) -> list[Chart]:
    by_size = sizing.size_charts(chosen, VELOCITY, DROP, show)
    if chosen is None or chosen.drop is None:
        return by_size
    # A return line never nears dry steam, so its chart stays around the flash fraction.
    span = next(most for most in (0.05, 0.25, 0.5, 1.0) if 2 * line.quality <= most or most == 1)
    qualities = sorted({span * each for each in _QUALITIES} | {line.quality})
    curves = [
        Curve(name, [_drop_by(key, line, sizing, chosen.bore, each) for each in qualities], key == line.method)
        for key, name in METHODS.items()
    ]
    title = f"Drop against quality in {sizing.name(chosen, show)}"
    point = (line.quality, line.drop(sizing.flow, chosen.bore))
    return [Chart(title, Axis(DROP), Axis(QUALITY), qualities, curves, point=point), by_size[0]]


def compute(inputs: TwoPhaseInputs, show: Display) -> Result:
    series, line, mixture, flow = SERIES[inputs.pipe], inputs.line(), inputs.mixture, inputs.flow
    sizing = Sizing(line.for_design(), series, flow, inputs.allowed_drop, inputs.most_drop, inputs.max_velocity)
    asked, best = inputs.diameter or (series.sizes[inputs.size] if inputs.size else None), sizing.best
    chosen = sizing.trial(asked) if asked else best
    by_drop = sizing.line.bore_for_drop(flow, min(inputs.allowed_drop, inputs.most_drop))
    values: dict[str, float | str | None] = {
        "size": named_size(series, chosen.size if chosen else None),
        "recommended_size": named_size(series, best.size if best else None),
        "min_diameter": max(by_drop, line.bore_for_velocity(flow, inputs.max_velocity)),
        "quality": line.quality,
        "flash_steam": flow * line.quality if inputs.fluid == "condensate" else None,
        "void_fraction": line.void_fraction,
        "liquid_density": mixture.phases.liquid_density,
        "gas_density": mixture.phases.gas_density,
        "temperature": mixture.temperature,
    }
    notices = sizing.notices(chosen, show) + material_notices(series, mixture.temperature or 0.0, inputs.pressure)
    notices += _service_notices(inputs, line, show)
    by_method = None
    if chosen:
        drops = both_drops(line, flow, chosen)
        by_method = chosen._replace(drop=drops["pressure_drop"])  # the figures and working follow the correlation
        values |= _pipe_values(inputs, line, by_method) | drops
        if chosen.drop is not None and flow:
            notices += _range_notices(line, flow, chosen.bore, chosen.drop, show)
            notices += _spread_notices(line, sizing, chosen, show)
    return Result(
        values,
        sizing.headline(chosen, show),
        notices,
        tables=lambda: _tables(line, sizing, chosen, show),
        steps=lambda: steps(inputs, line, by_method, show),
        charts=lambda: _charts(line, sizing, chosen, show),
    )
