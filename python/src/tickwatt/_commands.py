"""Run, sweep, explain and check."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, TypeAlias, TypedDict, Unpack

from numpy.typing import NDArray

from tickwatt._clearing import ClearingPart, ClearingRule
from tickwatt._controllers import Controller
from tickwatt._desk import EVERY_BATTERY
from tickwatt._errors import InputError
from tickwatt._followers import Follower, FollowerPart
from tickwatt._grids import Grid, GridPart
from tickwatt._job import perform
from tickwatt._members import Agent, AgentPart
from tickwatt._parts import Use
from tickwatt._results import Explanation, Folder, Results, Study
from tickwatt._scenario import Place, Scenario, Settings, axes, order
from tickwatt._signals import Signal, SignalPart
from tickwatt._taps import Tap, TapPart

Controllers: TypeAlias = Mapping[str, Controller] | Controller | None
"""By the name of a battery or a group; or one for every battery."""


class Parts(TypedDict, total=False):
    """The functions that take part in a run besides controllers. A class is made anew for each use in each run."""

    followers: Mapping[str, Follower] | None
    agents: Mapping[str, Agent | type[Agent]] | None
    taps: Mapping[str, Tap] | None
    clearing: ClearingRule | Mapping[str, ClearingRule] | None
    signal: Signal | Mapping[str, Signal] | None
    grid: Grid | None


def _uses(**parts: Unpack[Parts]) -> list[Use]:
    for name in parts.keys() - Parts.__annotations__.keys():
        raise TypeError(
            f"unexpected keyword argument {name!r}; functions go into controllers, {', '.join(Parts.__annotations__)}"
        )
    return [
        *FollowerPart.named("followers", parts.get("followers")),
        *AgentPart.named("agents", parts.get("agents")),
        *TapPart.named("taps", parts.get("taps")),
        *ClearingPart.for_services("clearing", parts.get("clearing")),
        *SignalPart.for_services("signal", parts.get("signal")),
        *GridPart.single("grid", parts.get("grid")),
    ]


@dataclass(frozen=True)
class Check:
    """What a valid scenario holds."""

    batteries: list[str]
    start: datetime
    hours: int
    """At most, since a run ends when all batteries have retired."""
    cases: int
    notes: list[str]
    """How each data file was read."""
    warnings: list[str]
    scenario: str = field(repr=False)
    """With every default filled in."""


def run(
    scenario: Scenario,
    *,
    set: Settings | None = None,
    controllers: Controllers = None,
    out: Place | None = None,
    force: bool = False,
    allow_exec: bool = False,
    plugins: Place | Iterable[Place] = (),
    progress: bool = True,
    **parts: Unpack[Parts],
) -> Results:
    """Runs a scenario.

    :param set: overrides by dotted key. A dict replaces the old object whole, and an array is a signal or a price.
    :param controllers: functions that take the place of the controllers' `type`
    :param followers: by battery, group or aggregator: at every step each turns the request into the power to ask for
    :param agents: members of the market of one's own, by name; see `Agent`
    :param taps: functions by link, such as "a.signal": each gets a `Packet` for every message
    :param clearing: a function that gets each `OrderBook`, and returns the price and the awards
    :param signal: a function that closes the loop: it gets an `Observation` at every step
    :param grid: a model in place of the built-in grid: it gets a `GridStep` at every `grid.step`
    :param out: the results folder; by default a temporary one, which lasts as long as the results are referred to
    :param force: replace other results in `out`
    :param allow_exec: let the scenario start programs
    :param plugins: folders of plug-in jars
    :raises InputError: for bad input, before anything runs
    :raises RunError: if the run fails. What a function raises comes back as it is, with the virtual time in a note.
    """
    folder = Folder(out)
    job = order(scenario, set, plugins, allow_exec, folder.series)
    job.update(type="run", out=str(folder.path), force=force)
    done = perform(job, _by_name(controllers), _uses(**parts), "h" if progress else None)
    return Results(folder, done["warnings"])


def sweep(
    scenario: Scenario,
    values: Mapping[str, Sequence[Any] | NDArray[Any]] | None = None,
    *,
    set: Settings | None = None,
    controllers: Controllers = None,
    out: Place | None = None,
    force: bool = False,
    jobs: int | None = None,
    allow_exec: bool = False,
    plugins: Place | Iterable[Place] = (),
    progress: bool = True,
    **parts: Unpack[Parts],
) -> Study:
    """Runs every combination of the values in a scenario's `sweep`. Finished cases in `out` are kept.

    :param values: further lists to try, by dotted key
    :param jobs: the cases to run at a time; by default one per core

    The rest is as for `run`. A case that fails has its message in the column `error`.
    """
    folder = Folder(out)
    job = order(scenario, set, plugins, allow_exec, folder.series)
    job["assignments"] += axes(values, folder.series)
    job.update(type="sweep", out=str(folder.path), force=force, jobs=_slots(jobs))
    done = perform(job, _by_name(controllers), _uses(**parts), "case" if progress else None)
    return Study(folder, done["warnings"])


def explain(
    scenario: Scenario,
    *,
    set: Settings | None = None,
    controllers: Controllers = None,
    out: Place | None = None,
    force: bool = False,
    jobs: int | None = None,
    allow_exec: bool = False,
    plugins: Place | Iterable[Place] = (),
    progress: bool = True,
    **parts: Unpack[Parts],
) -> Explanation:
    """Shares the loss against the ideal run among its causes, by running the scenario with each mix of them removed.

    The arguments are as for `sweep`, and finished cases in `out` are kept.
    """
    folder = Folder(out)
    job = order(scenario, set, plugins, allow_exec, folder.series)
    job.update(type="explain", out=str(folder.path), force=force, jobs=_slots(jobs))
    done = perform(job, _by_name(controllers), _uses(**parts), "case" if progress else None)
    return Explanation(folder, done["warnings"])


def check(
    scenario: Scenario,
    *,
    set: Settings | None = None,
    controllers: Controllers = None,
    allow_exec: bool = False,
    plugins: Place | Iterable[Place] = (),
    **parts: Unpack[Parts],
) -> Check:
    """Validates a scenario and its data, or raises `InputError`. It calls no function and starts no program."""
    folder = Folder(None)
    job = order(scenario, set, plugins, allow_exec, folder.series)
    done = perform({**job, "type": "check"}, _by_name(controllers), _uses(**parts))
    return Check(
        batteries=[battery["name"] for battery in done["batteries"]],
        start=datetime.fromisoformat(done["start"]),
        hours=done["hours"],
        cases=done["cases"],
        notes=done["notes"],
        warnings=done["warnings"],
        scenario=done["scenario"],
    )


def _slots(jobs: int | None) -> int:
    """Zero stands for one per core."""
    if jobs is not None and not (isinstance(jobs, int) and 1 <= jobs <= 1024):
        raise InputError(f"jobs is {jobs!r}; it must be from 1 to 1024.")
    return jobs or 0


def _by_name(controllers: Controllers) -> Mapping[str, Controller]:
    if controllers is None:
        return {}
    named = controllers if isinstance(controllers, Mapping) else {EVERY_BATTERY: controllers}
    checked: dict[str, Controller] = {}
    for name, controller in named.items():
        if not isinstance(name, str) or not callable(controller):
            raise InputError(f"controllers maps a battery's name to a function, not {name!r} to {controller!r:.80}.")
        checked[name] = controller
    return checked
