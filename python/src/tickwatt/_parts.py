"""A user's function in the line protocol's role `participant`."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from typing import Any, ClassVar, TypeVar

import numpy as np

from tickwatt._errors import InputError
from tickwatt._methods import require_call, title
from tickwatt._wire import PROTOCOL, Message, encode, require_version

_Item = TypeVar("_Item")


class Facts:
    """What stays the same through one part's run."""

    def __init__(self, greeting: Message) -> None:
        self.greeting = greeting

    @cached_property
    def random(self) -> np.random.Generator:
        return np.random.default_rng(self.greeting["seed"])


class Moment:
    """What every function of a participant is told. A subclass reads the rest of its request as it is asked for."""

    __slots__ = ("_facts", "_request")

    def __init__(self, facts: Facts, request: Message) -> None:
        self._facts = facts
        self._request = request

    @property
    def time_s(self) -> float:
        """The virtual time, from the start of the run."""
        return float(self._request["time_s"])

    @property
    def parameters(self) -> Mapping[str, Any]:
        """Its `parameters` in the scenario."""
        parameters: Mapping[str, Any] = self._facts.greeting["parameters"]
        return parameters

    @property
    def random(self) -> np.random.Generator:
        """Its own stream, from the scenario's seed."""
        return self._facts.random


class MemberMoment(Moment):
    """What is told to a function that acts for a battery, an aggregator or an agent."""

    __slots__ = ()

    @property
    def name(self) -> str:
        """Of the battery, the aggregator or the agent."""
        return str(self._facts.greeting["name"])

    @property
    def step_s(self) -> float:
        """The length of a step: `iso.step`, but for an agent on a grid `grid.step`."""
        return float(self._facts.greeting["step_s"])


class Part:
    """Answers the requests for one use of a function. A subclass has a method for each type of request."""

    part: ClassVar[str]
    """As the greeting names it."""
    form: ClassVar[str] = "a function, or a class with a method __call__"
    """What it `accepts`."""
    by_name: ClassVar[dict[str, type["Part"]]] = {}

    def __init_subclass__(cls) -> None:
        Part.by_name[cls.part] = cls

    def __init__(self, given: Any, greeting: Message) -> None:
        self._given = given
        self.facts = Facts(greeting)
        self.function: Any = None

    def answer(self, request: Message) -> str:
        return encode(getattr(self, request["type"])(request))

    def open(self, greeting: Message) -> Message:
        """A class is made anew for each use in each run."""
        require_version(greeting)
        self.function = self._given() if isinstance(self._given, type) else self._given
        return {"protocol": PROTOCOL}

    def wrong(self, wanted: str, value: object) -> TypeError:
        return TypeError(f"the {self.part} must return {wanted}, not {value!r:.80}")

    def several(self, value: object, kind: type[_Item], wanted: str) -> list[_Item]:
        """What the function returned: one of a kind, a list of them, or None."""
        items: list[Any] = [] if value is None else list(value) if isinstance(value, list | tuple) else [value]
        if not all(isinstance(item, kind) for item in items):
            raise self.wrong(wanted, value)
        return items

    def number(self, value: object, wanted: str = "a number") -> float:
        """What the function returned. Java judges its size."""
        if isinstance(value, Real) or (isinstance(value, np.ndarray) and value.shape == ()):
            return float(value)
        raise self.wrong(wanted, value)

    def whereabouts(self, request: Message) -> str:
        """Who was at work, and at what virtual time."""
        name = self.facts.greeting["name"]
        who = f"{title(self._given)}, the {self.part}" + ("" if name == self.part else f" of {name}")
        if "time_s" not in request:
            return f"{who}, as it started"
        minutes, seconds = divmod(request["time_s"], 60)
        return f"{who}, at virtual time {minutes // 60:.0f}h {minutes % 60:.0f}m {seconds:.8g}s"

    @classmethod
    def accepts(cls, given: object) -> bool:
        return callable(given)

    @classmethod
    def check_methods(cls, given: object) -> None:
        """Refuses, or warns of, a method that has a wrong name."""
        require_call(given, cls.part)

    @classmethod
    def single(cls, argument: str, given: object) -> list["Use"]:
        """From an argument that is one function, or None."""
        if given is None:
            return []
        if not cls.accepts(given):
            raise InputError(f"{argument} must be {cls.form}, not {given!r:.80}.")
        cls.check_methods(given)
        return [Use(cls, "", given)]

    @classmethod
    def for_services(cls, argument: str, given: object) -> list["Use"]:
        """From an argument that is one function for all services, or maps their names to functions."""
        return cls.named(argument, given) if isinstance(given, Mapping) else cls.single(argument, given)

    @classmethod
    def named(cls, argument: str, given: object) -> list["Use"]:
        """From an argument that maps names to functions, or is None."""
        if not isinstance(given, Mapping | None):
            raise InputError(f"{argument} must be a dict from names to functions or classes, not {given!r:.80}.")
        for name, function in (given or {}).items():
            if not isinstance(name, str) or not name or not cls.accepts(function):
                raise InputError(f"{argument} maps a name to {cls.form}, not {name!r} to {function!r:.80}.")
            cls.check_methods(function)
        return [Use(cls, name, function) for name, function in (given or {}).items()]


@dataclass(frozen=True)
class Use:
    """A function, the part that it plays, and what for."""

    kind: type[Part]
    name: str
    function: Any
