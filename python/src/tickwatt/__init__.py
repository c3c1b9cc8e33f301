"""Co-simulation of batteries in frequency regulation markets. The simulation itself runs in Java."""

from importlib import import_module
from importlib.util import find_spec

from tickwatt._clearing import OrderBook
from tickwatt._commands import Check, check, explain, run, sweep
from tickwatt._controllers import Controller
from tickwatt._errors import InputError, JavaError, RunError, TickwattError, TickwattWarning
from tickwatt._followers import FleetTick, Tick
from tickwatt._grids import GridState, GridStep
from tickwatt._history import PastAward
from tickwatt._java import session
from tickwatt._members import Agent, AgentSetup, Bulletin, Headroom, Offer, OpenBlock, Output, Product, Step
from tickwatt._plan import Plan
from tickwatt._results import CellResults, Explanation, Results, Study, load
from tickwatt._serve import Delivery, PlantSetup, serve_controller, serve_participant, serve_plant
from tickwatt._services import Lot, Service, ServiceForecast
from tickwatt._signals import Observation
from tickwatt._situation import Battery, Block, Market, Situation, Slot, Trial
from tickwatt._taps import Packet

__all__ = [
    "Agent",
    "AgentSetup",
    "Battery",
    "Block",
    "Bulletin",
    "CellResults",
    "Check",
    "Controller",
    "Delivery",
    "Explanation",
    "FleetTick",
    "GridState",
    "GridStep",
    "Headroom",
    "InputError",
    "JavaError",
    "Lot",
    "Market",
    "Observation",
    "Offer",
    "OpenBlock",
    "OrderBook",
    "Output",
    "Packet",
    "PastAward",
    "Plan",
    "PlantSetup",
    "Product",
    "Results",
    "RunError",
    "Service",
    "ServiceForecast",
    "Situation",
    "Slot",
    "Step",
    "Study",
    "Tick",
    "TickwattError",
    "TickwattWarning",
    "Trial",
    "check",
    "explain",
    "load",
    "run",
    "serve_controller",
    "serve_participant",
    "serve_plant",
    "session",
    "sweep",
]

if find_spec("gymnasium"):
    import_module("gymnasium").register("tickwatt/Regulation-v0", entry_point="tickwatt.gym:RegulationEnv")


def __getattr__(name: str) -> str:
    # Looking it up takes longer than all the rest of this file.
    if name == "__version__":
        return str(import_module("importlib.metadata").version("tickwatt"))
    raise AttributeError(f"module 'tickwatt' has no attribute {name!r}")
