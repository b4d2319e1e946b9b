"""The results, tables and notices of the network calculator."""

from app.engine import NoticeKind, Output, Table
from app.units import kinds

SHOWN_ROWS = 60

BELOW_MINIMUM = NoticeKind("below-minimum-pressure", "A node with a demand is under the least pressure.")
BELOW_ATMOSPHERIC = NoticeKind("below-atmospheric", "A liquid is under suction somewhere in the network.")
REGULATOR_OPEN = NoticeKind("regulator-open", "A regulator's inlet is under its setting, so it cannot hold its outlet.")
REGULATOR_SHUT = NoticeKind("regulator-shut", "A regulator passes nothing, as its outlet is held up from elsewhere.")
INTO_SOURCE = NoticeKind("flow-into-source", "A node with a fixed pressure takes flow out of the network.")
STEEP_PIPE = NoticeKind("steep-pipe", "A pipe's ends differ in elevation by more than its length.")
NO_COORDINATES = NoticeKind("missing-coordinates", "Only some nodes have coordinates, so the drawing uses none.")
NO_SOLUTION = NoticeKind("no-solution", "No steady flow was found, so no pressures or flows are given.")

PRESSURE = Output("pressure", "Pressure", like="pressure", digits=4)
DROP = Output("pressure_drop", "Drop", like="allowed_drop")
FLOW = Output("flow", "Flow", like="demand")
HEAD = Output("head", "Head", like="elevation", digits=4)
SUPPLY_DROP = Output("supply_drop", "Drop from supply", like="allowed_drop")
DISTANCE = Output("distance", "Distance from the source", like="length")
_VERDICT = Output("verdict", "Verdict", text=True)

OUTPUTS = (
    Output("worst_node", "Worst node", text=True),
    Output("worst_pressure", "Worst pressure", like="pressure", digits=4),
    Output("fastest_pipe", "Fastest pipe", text=True),
    Output("highest_velocity", "Highest velocity", like="max_velocity"),
    SUPPLY_DROP,
    Output("total_demand", "Total demand", like="demand", digits=4),
    Output("deliverable_percent", "Share that can be carried", suffix="%", digits=2),
    Output("mass_imbalance", "Largest mass imbalance at a node", kinds.MASS_FLOW, digits=2, minor=True),
    Output("iterations", "Newton steps", minor=True),
    Output("loops", "Loops", digits=6, minor=True),
    Output("heating_value", "Heating value", like="heating_value", digits=4, minor=True),
)

NODES = Table(
    "nodes",
    "Pressure at each node",
    "Node",
    (
        PRESSURE,
        _VERDICT,
        SUPPLY_DROP,
        HEAD,
        Output("demand", "Demand", like="demand"),
        Output("supply", "Supply", like="demand"),
        Output("elevation", "Elevation", like="elevation", digits=4),
    ),
    shown=SHOWN_ROWS,
)
PIPES = Table(
    "pipes",
    "Flow in each pipe",
    "Pipe",
    (
        FLOW,
        Output("velocity", "Velocity", like="max_velocity"),
        DROP,
        Output("direction", "Direction", text=True),
        _VERDICT,
        Output("from", "From", text=True),
        Output("to", "To", text=True),
        Output("length", "Length", like="length", digits=4),
        Output("equivalent_length", "With fittings", like="length", digits=4),
        Output("size", "Size", text=True),
        Output("bore", "Bore", like="diameter", digits=4),
    ),
    "The arrow is the way that the flow really runs. Flow and drop count from “From” to “To”, so a flow is negative "
    "where it runs from “To” to “From”. The drop includes any change in elevation, and ends before any regulator.",
    SHOWN_ROWS,
)
REGULATORS = Table(
    "regulators",
    "Regulators",
    "On pipe",
    (
        Output("state", "State", text=True),
        Output("inlet_pressure", "Inlet", like="pressure", digits=4),
        Output("outlet_pressure", "Outlet", like="pressure", digits=4),
        FLOW,
        Output("setting", "Setting", like="pressure", digits=4),
    ),
    shown=SHOWN_ROWS,
)
