"""What there is to say about a sized system: its headline and its notices."""

from collections.abc import Iterator, Sequence

from app.calculators.gas_system.design import Design, Outlet
from app.calculators.gas_system.outputs import drop_in, pressure_in
from app.calculators.gas_system.piping import Pipe, Zone
from app.calculators.shared import gas_methods
from app.calculators.shared.gas_fields import LEAST_LIKELY_INPUT, gas_notices, tiny_load
from app.calculators.shared.gas_methods import DROP_EXCEEDS_MARGIN
from app.calculators.shared.pipe_fields import material_notices
from app.engine import Display, Notice, NoticeKind
from app.engine.notices import DROP_OVER_LIMIT, NO_SIZE, OUT_OF_RANGE, OVER_CAPACITY
from app.formulas.constants import CFH, FOOT, INWC
from app.formulas.friction import area
from app.formulas.lines import GasLine
from app.formulas.printed_tables import table_lengths
from app.units.reading import quoted

METER_OVERLOADED = NoticeKind("meter-overloaded", "The appliances together draw more than the meter's capacity.")
METER_UNCHECKED = NoticeKind("meter-unchecked", "The load is large for a house meter, and no capacity was given.")
REPLACE_PIPES = NoticeKind("replace-pipes", "Existing pipes are too small by the chosen method.")
REGULATOR_STARVED = NoticeKind("regulator-starved", "A regulator gets too little pressure to hold its setting.")
NEEDS_REGULATOR = NoticeKind("needs-regulator", "An appliance gets more than 14 in. w.c., which few are rated for.")
NO_APPLIANCE = NoticeKind("no-appliance", "A segment ends with no appliance and no load.")
LARGER_DROP = NoticeKind("larger-drop", "The supply is high enough for a table with a larger allowed drop.")
TABLE_ROUNDING = NoticeKind("table-rounding", "A table's rounding passes a path that is slightly over the limit.")
NARROW_FEEDER = NoticeKind("narrow-feeder", "Summation made a pipe smaller than one that it feeds.")
TYPE_K_TABLE = NoticeKind("type-k-table", "Type L copper is sized from the code's table, which is for type K.")

HOUSE_METER = 250 * CFH
MOST_AT_APPLIANCE = 14 * INWC * (1 + 1e-3)
MOST_FOR_LP_GAS = 6000.0  # Pa: assumed, to admit European appliances made for 37 or 50 mbar
LARGER_TABLES = ((6 * INWC, 11 * INWC), (3 * INWC, 8 * INWC))  # each drop, and the least supply for it


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _listed(items: Sequence[str], most: int = 3) -> str:
    shown = list(items) if len(items) <= most else [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    return " and ".join(filter(None, (", ".join(shown[:-1]), shown[-1])))


def _names(pipes: Sequence[Pipe]) -> str:
    return _listed([quoted(pipe.name) for pipe in pipes])


def _called(outlet: Outlet) -> str:
    return f"the regulator on {quoted(outlet.pipe.name)}" if outlet.is_regulator else quoted(outlet.pipe.name)


def _worst_of(outlets: list[Outlet]) -> tuple[Outlet, str]:
    """The worst, and a sentence on any others."""
    first = max(outlets, key=lambda outlet: outlet.concern)
    others = list(dict.fromkeys(outlet.pipe for outlet in outlets if outlet.pipe is not first.pipe))
    return first, f" The same fault affects {_names(others)}." if others else ""


class Findings:
    def __init__(self, design: Design, show: Display) -> None:
        self.design, self.show, self.inputs = design, show, design.inputs
        self.unsized = [pipe for pipe in design.pipes if pipe in design.unsized]
        self.unserved = [outlet for outlet in design.planned_outlets if outlet.verdict != "ok"]
        self.overfed = [each for each in design.appliances if each.pressure > MOST_AT_APPLIANCE > each.least]

    def _fault(self, outlet: Outlet) -> str:
        if outlet.is_dry:
            return f"the pressure runs out before {_called(outlet)}"
        if outlet.is_starved:
            least = self.show.apart(pressure_in(outlet.zone), outlet.least, outlet.pressure)
            return f"{_called(outlet)} needs {least[0]} and gets {least[1]}"
        return f"the {self._excess(outlet)}"

    def _excess(self, outlet: Outlet) -> str:
        drop, limit = self.show.apart(drop_in(outlet.zone), outlet.drop, outlet.zone.allowed)
        return f"drop to {_called(outlet)} is {drop}, over the {limit} allowed"

    def _with_sizes(self, pipes: Sequence[Pipe], form: str, most: int) -> str:
        plan = self.design.plan
        return _listed([form.format(quoted(each.name), each.series.describe(plan[each])) for each in pipes], most)

    def _about_pipes(self) -> str:
        design = self.design
        if self.unsized:
            return f"No size of {self.unsized[0].series.short_name} will do for {quoted(self.unsized[0].name)}"
        if self.unserved or design.hopeless:
            cause = "No sizes will do" if design.hopeless else "The table's sizes are not enough"
            outlet = _worst_of(self.unserved or design.outlets)[0]
            return f"{'The supply is too low' if outlet.zone.supply <= outlet.least else cause}: {self._fault(outlet)}"
        if replaced := design.replaced:
            count = f"{len(replaced):,} pipes: " if len(replaced) > 1 else ""
            return f"Replace {count}{self._with_sizes(replaced, '{} with {}', 2)}"
        lowest = self.show("lowest_pressure", min(outlet.pressure for outlet in design.appliances))
        served = f"{'every appliance gets at least' if design.appliances[1:] else 'the appliance gets'} {lowest}"
        new = [pipe for pipe in design.pipes if not pipe.existing]
        if not new:
            return f"The existing pipes will do: {served}"
        if len(new) < len(design.pipes):
            return f"The existing pipes will do. Use {self._with_sizes(new, '{1} for {0}', 2)}"
        main = max(new, key=lambda pipe: pipe.flow)
        return f"Use {self._with_sizes([main], '{1} for {0}', 1)}: {served}"

    def _about_regulators(self) -> str:
        """A regulator may be fitted without being entered, so this leads the headline and leaves the status alone."""
        most = MOST_FOR_LP_GAS if self.inputs.fuel.is_heavy else MOST_AT_APPLIANCE
        if not (pipes := [outlet.pipe for outlet in self.overfed if outlet.pressure > most]):
            return ""
        if len(pipes) == 1:
            return f"{_names(pipes)} needs a regulator. "
        if len(pipes) == len(self.design.appliances):
            return "Each appliance needs a regulator. "
        return f"{_names(pipes)} each need a regulator. "

    def headline(self) -> str:
        meter = "The meter is too small. " if self.design.meter_is_overloaded else ""
        return meter + self._about_regulators() + self._about_pipes()

    def _outlet_notices(self) -> Iterator[Notice]:
        outlets = self.design.outlets
        live = [outlet for outlet in outlets if not outlet.is_dry]
        starved = [outlet for outlet in live if outlet.is_starved]
        over = [outlet for outlet in live if outlet.is_over]
        is_far_over = any(outlet.drop > 2 * outlet.zone.allowed and outlet.verdict == "critical" for outlet in over)
        for notice, faulty in (
            (OVER_CAPACITY.critical, [outlet for outlet in outlets if outlet.is_dry]),
            (gas_methods.BELOW_MINIMUM.critical, [outlet for outlet in starved if not outlet.is_regulator]),
            (REGULATOR_STARVED.critical, [outlet for outlet in starved if outlet.is_regulator]),
        ):
            if faulty:
                first, others = _worst_of(faulty)
                fault = self._fault(first)
                yield notice(f"{fault[0].upper()}{fault[1:]}.{others}")
        if over:
            first, others = _worst_of(over)
            notice = DROP_OVER_LIMIT.critical if is_far_over else DROP_OVER_LIMIT.warning
            yield notice(f"The {self._excess(first)}.{others}")
        elif rounded := [outlet.pipe for outlet in live if outlet.drop > outlet.zone.allowed * 1.001]:
            yield TABLE_ROUNDING.info(f"The table passes {_names(rounded)} only because its capacities are rounded.")
        if high := [outlet.pipe for outlet in self.overfed]:
            most = self.show("lowest_pressure", 14 * INWC)
            yield NEEDS_REGULATOR.info(f"Few appliances take over {most}, so check the rating of {_names(high)}.")

    def _remedies(self) -> Iterator[Notice]:
        design = self.design
        if self.unsized:
            largest = self.unsized[0].series.describe(design.plan[self.unsized[0]])
            yield NO_SIZE.critical(
                f"No size is large enough for {_names(self.unsized)}, not even {largest}. "
                "Choose another pipe, allow more drop, or split the load."
            )
        elif design.hopeless:
            yield NO_SIZE.critical(
                "Even the largest pipes leave an outlet outside its limit, so the sizes shown are by branch length. "
                "Raise the pressure, allow more drop, or check each rise and minimum."
            )
        elif self.unserved and all(outlet.zone.supply > outlet.least for outlet in self.unserved):
            yield OUT_OF_RANGE.warning(
                "The tables take no account of height or of an appliance's minimum. Choose summation, which does."
            )
        if design.replaced:
            message = f"{_counted(len(design.replaced), 'existing pipe')} must be larger: "
            message += f"{self._with_sizes(design.replaced, '{} to {}', 4)}."
            if design.critical.verdict == "ok":
                message += " The real pressures are within their limits, so summation would pass the system as it is."
            yield REPLACE_PIPES.warning(message)

    def _meter_notices(self) -> Iterator[Notice]:
        capacity, flow = self.inputs.meter_capacity, self.design.flow
        if capacity and self.design.meter_is_overloaded:
            drawn, most = self.show.apart("total_flow", flow, capacity)
            yield METER_OVERLOADED.critical(
                f"The appliances draw {drawn} and the meter passes {most}. Ask the gas supplier for a larger one."
            )
        elif capacity is None and flow > HOUSE_METER * (1 + 1e-4) and self.inputs.gas == "natural-gas":
            small = self.show("total_flow", HOUSE_METER, 3)
            yield METER_UNCHECKED.info(f"This is over the {small} of a small house meter. Enter your meter's capacity.")

    def _has_larger_tables(self, zone: Zone) -> bool:
        """They are the US code's, for its appliances. A metric supply or a European pipe points to other rules."""
        is_us = self.inputs.as_typed["supply_pressure"][1].system == "us"
        return is_us and self.inputs.gas == "natural-gas" and not any(pipe.series.is_metric for pipe in zone.pipes)

    def _drop_advice(self) -> Iterator[Notice]:
        def where(zone: Zone) -> str:
            return f"behind the regulator on {quoted(zone.origin.name)}" if zone.origin else "from the meter"

        zones = [zone for zone in self.design.zones if zone.pipes]
        if tight := next((zone for zone in zones if 0 < zone.available_drop < zone.allowed * (1 - 1e-3)), None):
            most = self.show(drop_in(tight), tight.available_drop)
            message = f"Only {most} can be lost {where(tight)} before an outlet is under its minimum."
            if self.inputs.method == "summation":
                yield DROP_EXCEEDS_MARGIN.info(f"{message} That limits the sizes instead of the allowed drop.")
            else:
                yield DROP_EXCEEDS_MARGIN.warning(f"{message} Lower the allowed drop to that.")
        first = zones[0]
        for drop, supply in LARGER_TABLES if self._has_larger_tables(first) else ():
            fits = first.allowed * 1.01 < drop <= first.available_drop * (1 + 1e-4)
            if fits and supply * (1 - 1e-4) <= first.supply <= MOST_AT_APPLIANCE:
                larger = self.show("pressure_drop", drop)
                yield LARGER_DROP.info(f"If the supply holds at full load, you could allow {larger} for smaller pipes.")
                break

    def _entry_notices(self) -> Iterator[Notice]:
        pipes, heat = self.design.pipes, self.inputs.fuel.heating_value
        feeders = {pipe.feeder for pipe in pipes}
        if ends := [pipe for pipe in pipes if pipe not in feeders and pipe.row.load is None]:
            yield NO_APPLIANCE.warning(f"Nothing is connected to {_names(ends)}. Enter a load, or 0 for a capped end.")
        if tiny := [pipe for pipe in pipes if 0 < pipe.load * heat < LEAST_LIKELY_INPUT]:
            yield tiny_load(f"The input of {_names(tiny)}")

    def _table_notices(self) -> Iterator[Notice]:
        design, rated = self.design, self.design.table_ratings
        if any(pipe.series.key == "copper-l" for pipe in rated):
            yield TYPE_K_TABLE.info("Capacities of copper are those of type K, as in the code's tables.")
        last_rows = {csst: table_lengths(csst)[-1] * FOOT * (1 + 1e-9) for csst in (True, False)}
        if far := [pipe for pipe, rating in rated.items() if rating.length > last_rows[pipe.series.key == "csst"]]:
            yield OUT_OF_RANGE.info(f"The printed table has no row long enough for {_names(far)}, so it was extended.")
        close = [
            pipe
            for pipe in rated
            if gas_methods.printed_table_is_lower(self.inputs.fuel, pipe.series, pipe.zone.supply)
            and 0 <= (design.spare(pipe) or 0.0) < gas_methods.PRINTED_TABLE_SHORTFALL
        ]
        if close:
            yield gas_methods.PRINTED_TABLE.info(
                "The code's printed table for this pressure runs up to 13% below its equation, so an inspector may "
                f"ask for the next size for {_names(close)}."
            )

    def _summation_notices(self) -> Iterator[Notice]:
        design = self.design
        narrow = [
            pipe
            for pipe in design.pipes
            if pipe not in design.table_ratings
            and not pipe.existing
            and any(
                each.series is pipe.series and design.built[each].bore > design.built[pipe].bore
                for each in pipe.branches
            )
        ]
        if narrow:
            yield NARROW_FEEDER.info(
                f"The pipe gets larger after {_names(narrow)}. The pressures allow that, but you may prefer to carry "
                "the larger size back towards the meter, which only lowers the drop."
            )

    def _range_notices(self) -> list[Notice]:
        """Judged on the pipe in which the gas moves fastest."""
        design, density = self.design, self.inputs.fuel.standard_density
        live = [pipe for pipe in design.pipes if design.drop(pipe) is not None]

        def speed(pipe: Pipe) -> float:
            absolute = design.at[pipe.zone][pipe] + pipe.zone.atmosphere
            return pipe.flow * density / (pipe.zone.state.density_at(absolute) * area(design.built[pipe].bore))

        if (pipe := max(live, key=speed, default=None)) is None:
            return []
        line = GasLine(pipe.run, pipe.zone.state, pipe.zone.atmosphere, density, pipe.law)
        return gas_methods.range_notices("code", line, pipe.flow, design.built[pipe].bore, speed(pipe))

    def notices(self) -> list[Notice]:
        inputs = self.inputs
        notices = [*self._meter_notices(), *self._outlet_notices(), *self._remedies(), *self._entry_notices()]
        notices += [*self._drop_advice(), *self._table_notices(), *self._summation_notices(), *self._range_notices()]
        notices += gas_notices(inputs, inputs.supply_pressure, inputs.temperature)
        for series, supply in dict.fromkeys((pipe.series, pipe.zone.supply) for pipe in self.design.pipes):
            notices += gas_methods.series_notices(series) + material_notices(series, inputs.temperature, supply)
        return list(dict.fromkeys(notices))
