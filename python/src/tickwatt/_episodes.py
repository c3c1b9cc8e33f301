"""Runs that wait at each decision, in one Java that outlasts them."""

import warnings
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Literal

from tickwatt import _java
from tickwatt._errors import RunError, TickwattWarning
from tickwatt._job import conclude
from tickwatt._plan import Plan, answer_of
from tickwatt._results import Folder
from tickwatt._scenario import Place, Scenario, Settings, assignments, order
from tickwatt._situation import Setup, Situation
from tickwatt._wire import ENDINGS, PROTOCOL, Message, encode, record


@dataclass(frozen=True, slots=True)
class Settled:
    """One hour of one agent's battery."""

    battery: str
    end_s: int
    end_time: str
    """On the market's clock, in ISO 8601."""
    profit_usd: float
    band_mw: float
    regulation_price: float
    soc: float
    fade: float
    status: Literal["ok", "backed-off", "fallback", "late", "no-offer", "disqualified", "offline", "tripped"]
    retired: bool


@dataclass(frozen=True, slots=True)
class Turn:
    """What was settled since the last turn, and who decides now. If nobody does, the run has ended."""

    settled: list[Settled]
    situations: dict[str, Situation]


class Episodes:
    def __init__(
        self,
        scenario: Scenario,
        overrides: Settings | None,
        agents: list[str],
        plugins: Place | Iterable[Place],
        allow_exec: bool,
    ) -> None:
        self._store = Folder(None)
        self._order = {**order(scenario, overrides, plugins, allow_exec, self._store.series), "functions": agents}
        self._java = _java.acquire()
        self._running = self._closed = False
        self._setups: dict[int, Setup] = {}
        self._requests: defaultdict[str, deque[tuple[int, Message]]] = defaultdict(deque)
        self._turns: deque[tuple[int, Message]] = deque()
        self._deciding: dict[str, tuple[int, Situation]] = {}
        self._turn_channel = 0
        self._warned: set[str] = set()

    def describe(self, overrides: Settings | None = None) -> list[Message]:
        """Ends the run under way. Returns what `check` says of each agent's battery."""
        more = assignments(overrides, self._store.series)
        with self._guarded():
            self._begin("check", more)
            while not self._turns:
                self._listen()
        done = conclude(self._turns.popleft()[1])
        shared = {"auction": done["auction"], "start": done["local_start"]}
        return [{**battery, **shared} for battery in done["batteries"] if "battery" in battery]

    def start(self, overrides: Settings) -> Turn:
        more = assignments(overrides, self._store.series)
        with self._guarded():
            self._begin("episode", more)
        return self._next()

    def answer(self, plans: Mapping[str, Plan]) -> Turn:
        """Takes a plan for each situation of the last turn."""
        lines = [f"{channel} {encode(answer_of(plans[name]))}\n" for name, (channel, _) in self._deciding.items()]
        self._java.write(f"{''.join(lines)}{self._turn_channel} {{}}\n")
        return self._next()

    def close(self) -> None:
        if self._setups and not self._closed and self._java.is_alive:
            self._java.archive.make()
        if not self._closed and _java.is_kept() and self._java.is_alive:
            with self._guarded():
                self._stop()
            _java.release(self._java)
        elif not self._closed:
            self._java.close()
        self._expire()
        self._closed = True

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        """After Ctrl-C there is no telling where the dialogue stands, so the next run gets a new Java."""
        try:
            yield
        except BaseException:
            self._java.close()
            raise

    def _begin(self, kind: str, more: list[str]) -> None:
        if self._closed or not self._java.is_alive:
            self._java = _java.Java(self._java.folder)
            self._running = self._closed = False
        self._stop()
        self._expire()
        for stale in (self._setups, self._requests, self._turns):
            stale.clear()
        self._running = True
        self._java.send(0, encode({**self._order, "type": kind, "assignments": self._order["assignments"] + more}))

    def _stop(self) -> None:
        if self._running:
            self._java.send(0, encode({"type": "stop"}))
        while self._running:
            self._listen()

    def _expire(self) -> None:
        for _, situation in self._deciding.values():
            situation._expire()
        self._deciding = {}

    def _next(self) -> Turn:
        self._expire()
        with self._guarded():
            while not self._turns:
                self._listen()
            self._turn_channel, turn = self._turns.popleft()
            for name in turn.get("deciding", ()):
                while self._running and not self._requests[name]:
                    self._listen()
                if self._running:
                    channel, request = self._requests[name].popleft()
                    situation = Situation(self._setups[channel], request, partial(self._try, channel))
                    self._deciding[name] = (channel, situation)
        conclude(self._turns[-1][1] if self._turns else turn)
        situations = {name: situation for name, (_, situation) in self._deciding.items()}
        return Turn([record(Settled, hour) for hour in turn["settled"]], situations)

    def _try(self, channel: int, question: Message) -> Message:
        self._java.send(channel, encode(question))
        with self._guarded():
            while self._running:
                kind, reply = self._listen()
                if kind == "trial":
                    return reply
                if kind == "fault":
                    raise RunError(reply["message"])
            raise RunError("the episode has ended; call reset")

    def _listen(self) -> tuple[str, Message]:
        """Files one message, and returns it with its type."""
        channel, message = self._java.receive()
        kind = message["type"]
        if kind == "plan":
            self._requests[self._setups[channel].battery.name].append((channel, message))
        elif kind == "step" or kind in ENDINGS:
            self._turns.append((channel, message))
            self._running = kind == "step"
        elif kind == "open":
            self._setups[channel] = Setup(message)
            self._java.send(channel, encode({"protocol": PROTOCOL, "services": True}))
        elif kind == "warning" and message["message"] not in self._warned:
            self._warned.add(message["message"])
            warnings.warn(message["message"], TickwattWarning, stacklevel=5)
        return kind, message
