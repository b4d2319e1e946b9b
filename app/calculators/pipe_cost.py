"""Options for one run of fuel-gas pipe, compared on the visitor's own prices."""

from typing import NamedTuple

from app.calculators.shared import gas_methods
from app.calculators.shared.gas_fields import (
    GasInputs,
    allowed_drop_field,
    gas_notices,
    load_notices,
    min_pressure_field,
    supply_pressure_field,
)
from app.calculators.shared.pipe_fields import Route, length_field, material_notices, named_size, pipe_field, size_field
from app.calculators.shared.site import fluid_state
from app.calculators.shared.sizing import Sizing, Trial
from app.catalog.gas_properties import gas_state
from app.catalog.pipes import SERIES, series_for
from app.engine import (
    Axis,
    Bar,
    Calculator,
    Chart,
    Choice,
    Display,
    Example,
    Field,
    Group,
    Inputs,
    Job,
    Notice,
    NoticeKind,
    Number,
    Output,
    Quantity,
    Result,
    Row,
    Rows,
    Status,
    Step,
    Table,
    Text,
)
from app.formulas.lines import GasLine, GasState
from app.units.formatting import significant
from app.units.kinds import GAS_DROP, GAS_FLOW
from app.units.table import UNITS

NO_OPTION = NoticeKind("no-option", "None of the options compared meets the limits.")
UNPRICED = NoticeKind("unpriced-option", "An option that passes has no price, or lacks one that another has.")


def _price(label: str, group: Group = Group.MAIN) -> Field[float | None]:
    return Number(label, 0, 1e9, group=group).optional()


class OptionInputs(Inputs):
    name = Text("Name")
    pipe = pipe_field(lambda _: series_for("gas"), default="steel-sch40")
    size = size_field().optional("Choose for me")
    material_price = _price("Material price")
    labour_price = _price("Labour price")
    fixed_cost = _price("Fixed cost")


class CostInputs(Route, GasInputs):
    flow = Quantity("Flow or heat input", GAS_FLOW, "0 cfh", "1e9 cfh")
    length = length_field()
    inlet_pressure = supply_pressure_field()
    allowed_drop = allowed_drop_field()
    min_pressure = min_pressure_field()
    price_per = Choice(
        "Prices are per",
        {"ft": "Foot", "m": "Metre"},
        default=lambda inputs: "ft" if inputs.system == "us" else "m",
    )
    options = Rows(
        "Options",
        OptionInputs,
        noun="option",
        most=12,
        hint="Prices are for each foot or metre, in your own currency. A fixed cost counts once.",
    )


def _money(amount: float) -> str:
    return f"{amount:,.2f}"


DROP = Output("pressure_drop", "Pressure drop", GAS_DROP, like="allowed_drop")
TOTAL = Output("total_cost", "Total cost", format=_money, digits=4)
OPTIONS = Table(
    "options",
    "The options side by side",
    "Option",
    (
        Output("verdict", "Verdict", text=True),
        TOTAL,
        Output("size", "Size", text=True),
        DROP,
        Output("material_cost", "Material", format=_money),
        Output("labour_cost", "Labour", format=_money),
    ),
)


class Quote(NamedTuple):
    option: OptionInputs
    sizing: Sizing
    trial: Trial | None
    priced_length: float

    @property
    def verdict(self) -> Status:
        return self.sizing.verdict(self.trial) if self.trial else "critical"

    @property
    def costs(self) -> tuple[float | None, float | None, float | None]:
        """Material, labour and the fixed cost. An option that no size will do for has none."""
        if self.trial is None:
            return None, None, None
        prices = self.option.material_price, self.option.labour_price
        material, labour = (None if price is None else price * self.priced_length for price in prices)
        return material, labour, self.option.fixed_cost

    @property
    def total(self) -> float | None:
        given = [cost for cost in self.costs if cost is not None]
        return sum(given) if given else None

    def row(self) -> Row:
        return {
            "name": self.option.name,
            "size": named_size(self.sizing.series, self.trial.size if self.trial else None),
            "pressure_drop": self.trial.drop if self.trial else None,
            "verdict": self.verdict,
            "material_cost": self.costs[0],
            "labour_cost": self.costs[1],
            "total_cost": self.total,
        }


def _quote(inputs: CostInputs, state: GasState, option: OptionInputs) -> Quote:
    series, inlet = SERIES[option.pipe], inputs.inlet_pressure
    law = gas_methods.gas_law("code", inputs.fuel, state, inlet, series)
    run = inputs.route(inputs.length, series.roughness)
    line = GasLine(run, state, inputs.atmosphere(), inputs.fuel.standard_density, law)
    sizing = Sizing(line, series, inputs.flow, inputs.allowed_drop, inlet, least_outlet=inputs.min_pressure)
    trial = sizing.trial(series.sizes[option.size]) if option.size else sizing.best
    return Quote(option, sizing, trial, inputs.length / UNITS[inputs.price_per].factor)


def _notices(inputs: CostInputs, quotes: list[Quote], passing: list[Quote], show: Display) -> list[Notice]:
    notices = load_notices(inputs, inputs.flow) + gas_notices(inputs, inputs.inlet_pressure, inputs.temperature)
    if not passing:
        remedy = quotes[0].sizing.obstacle(show) or "Try larger sizes, or allow more drop."
        notices.append(NO_OPTION.critical(f"No option is within the limits. {remedy}"))
    priced = [any(quote.costs[part] is not None for quote in passing) for part in (0, 1)]
    short = [
        quote.option.name
        for quote in passing
        if quote.total is None or any(priced[part] and quote.costs[part] is None for part in (0, 1))
    ]
    if short and any(quote.total is not None for quote in passing):
        notices.append(UNPRICED.warning(f"A price is missing for {', '.join(short)}, so the comparison is not even."))
    for quote in quotes:
        series, line = quote.sizing.series, quote.sizing.line
        notices += gas_methods.series_notices(series) + material_notices(series, inputs.temperature, line.inlet)
        if quote.trial and quote.verdict == "ok" and isinstance(line, GasLine):
            notices += gas_methods.range_notices("code", line, inputs.flow, quote.trial.bore, quote.trial.velocity)
            notices += gas_methods.printed_table_notices(inputs.fuel, quote.sizing, quote.trial, show)
    return list(dict.fromkeys(notices))


def _step(quote: Quote, show: Display) -> Step:
    option, trial = quote.option, quote.trial
    note = quote.sizing.headline(trial, show) + "."
    if quote.total is None:
        return Step(option.name, note=note)
    amounts = {"m": option.material_price, "l": option.labour_price, "f": option.fixed_cost, "L": quote.priced_length}
    values = {key: significant(amount or 0.0, 7) for key, amount in amounts.items()} | {"total": _money(quote.total)}
    return Step(option.name, r"(@m@ + @l@) \times @L@ + @f@ = @total@", values, note=note)


def _charts(inputs: CostInputs, quotes: list[Quote], cheapest: Quote | None) -> list[Chart]:
    room = 42 // len(quotes)

    def bar(quote: Quote, value: float | None) -> Bar:
        name = quote.option.name
        return Bar(name if len(name) <= room else name[: room - 1] + "…", value, quote is cheapest)

    allowed = inputs.allowed_drop
    drops = [bar(quote, quote.trial.drop if quote.trial else None) for quote in quotes]
    axis = Axis(DROP, high=2 * allowed)
    charts = [Chart("Drop by option", axis, bars=drops, category="Option", limit=allowed, point_label="Cheapest")]
    if totals := [bar(quote, quote.total) for quote in quotes if quote.verdict == "ok" and quote.total is not None]:
        title = "Cost of the options that pass"
        charts.append(Chart(title, Axis(TOTAL), bars=totals, category="Option", point_label="Cheapest"))
    return charts


def compute(inputs: CostInputs, show: Display) -> Result:
    with fluid_state(pressure="inlet_pressure"):
        state = gas_state(inputs.fuel, inputs.inlet_pressure + inputs.atmosphere(), inputs.temperature)
    quotes = [_quote(inputs, state, option) for option in inputs.options]
    passing = [quote for quote in quotes if quote.verdict == "ok"]
    cheapest = min((each for each in passing if each.total is not None), key=lambda each: each.total or 0, default=None)
    values: dict[str, float | str | None] = {"passing": len(passing), "heating_value": inputs.heating_value}
    if cheapest and cheapest.trial and cheapest.total is not None:
        row = cheapest.row()
        values |= {name: row[name] for name in ("size", "pressure_drop", "total_cost")} | {"cheapest": row["name"]}
        pipe = cheapest.sizing.describe(cheapest.trial, show)
        headline = f"“{row['name']}” is the cheapest that passes: {pipe} for {_money(cheapest.total)}"
    elif passing:
        sizes = ", ".join(quote.sizing.describe(quote.trial, show) for quote in passing[:4] if quote.trial)
        headline = f"Enter your prices to choose between the options that pass: {sizes}"
    else:
        headline = "None of these options carries the gas within the limits"
    return Result(
        values,
        headline,
        _notices(inputs, quotes, passing, show),
        tables=lambda: [OPTIONS.filled([{**quote.row(), "_mark": quote is cheapest} for quote in quotes])],
        steps=lambda: [_step(quote, show) for quote in quotes],
        charts=lambda: _charts(inputs, quotes, cheapest),
    )


CALCULATOR = Calculator(
    slug="pipe-cost",
    title="Gas pipe cost comparison",
    summary="Steel, copper, CSST or PE for one gas run: which pass, and which is cheapest at your own prices.",
    job=Job.GAS,
    rank=35,
    inputs=CostInputs,
    compute=compute,
    outputs=(
        Output("cheapest", "Cheapest that passes", text=True),
        TOTAL,
        Output("size", "Size", text=True),
        DROP,
        Output("passing", "Options that pass"),
        Output("heating_value", "Heating value", like="heating_value", digits=4),
    ),
    tables=(OPTIONS,),
    examples=(
        Example(
            "furnace",
            "A furnace indoors",
            "A 100,000 Btu/h furnace is 50 ft from a 7 in. w.c. meter. Steel, copper and CSST are all allowed.",
            {
                "flow": "100000 Btu/h",
                "length": "50 ft",
                "inlet_pressure": "7 inwc",
                "options": [
                    {"name": "Steel", "pipe": "steel-sch40"},
                    {"name": "Copper", "pipe": "copper-l"},
                    {"name": "CSST", "pipe": "csst"},
                ],
            },
        ),
        Example(
            "pool-heater",
            "A buried line to a pool heater",
            "A 400,000 Btu/h heater is 120 ft away. Will the 1-1/4 in steel in stock do, and what else would?",
            {
                "flow": "400000 Btu/h",
                "length": "120 ft",
                "inlet_pressure": "7 inwc",
                "options": [
                    {"name": "In stock", "pipe": "steel-sch40", "size": "1-1/4"},
                    {"name": "Steel", "pipe": "steel-sch40"},
                    {"name": "PE", "pipe": "pe-ips"},
                ],
            },
        ),
        Example(
            "propane",
            "A standby generator on propane",
            "A 300,000 Btu/h generator is 40 ft from a second-stage regulator set to 11 in. w.c.",
            {
                "gas": "propane",
                "flow": "300000 Btu/h",
                "length": "40 ft",
                "inlet_pressure": "11 inwc",
                "options": [
                    {"name": "Steel", "pipe": "steel-sch40"},
                    {"name": "Copper", "pipe": "copper-k"},
                    {"name": "PE", "pipe": "pe-ips"},
                ],
            },
        ),
    ),
)
