"""A Python program as a `process` of a scenario."""

import contextlib
import json
import os
import select
import sys
import threading
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from tickwatt._controllers import Controller, Planner
from tickwatt._parts import Part
from tickwatt._wire import PROTOCOL, Message, encode, given, record, require_version

_ORPHAN_GRACE_S = 5


@dataclass(frozen=True, slots=True)
class PlantSetup:
    """What a plant starts with. It must itself keep `soc / (1 - fade)` between the levels."""

    soc: float
    fade: float
    energy_mwh: float
    max_charge_mw: float
    max_discharge_mw: float
    min_level: float
    max_level: float
    parameters: Mapping[str, Any]
    """The model's `parameters` in the scenario."""


@dataclass(frozen=True, slots=True)
class Delivery:
    """The mean power of a step, positive to charge, and the state at its end."""

    delivered_mw: float
    soc: float
    fade: float | None = None
    """None leaves it as it was."""
    limit: Literal["power", "full", "empty", "peak-power", "surface", "voltage", "temperature", "none"] | None = None
    """Why less was delivered than asked. By default full or empty at a level, and else power; none if it only lags."""
    volts: float | None = None
    celsius: float | None = None


class _Ended(BaseException):
    """The run has ended within a request. It is no `Exception`, which a user's function might catch."""


class _Line:
    """Standard input and output. Whatever else the program prints goes to standard error from now on."""

    def __init__(self) -> None:
        self._out = os.fdopen(os.dup(1), "wb", buffering=0)
        os.dup2(2, 1)
        if sys.platform != "win32":
            threading.Thread(target=self._end_when_orphaned, daemon=True).start()

    @staticmethod
    def _end_when_orphaned() -> None:
        """A function that is stuck would never read the end of its input."""
        hang_up = select.poll()
        hang_up.register(0, 0)
        hang_up.poll()
        threading.Event().wait(_ORPHAN_GRACE_S)
        os._exit(1)

    def read(self) -> Message | None:
        line = sys.stdin.buffer.readline()
        # A Java that is killed may leave half a line.
        return json.loads(line) if line.endswith(b"\n") else None

    def write(self, answer: str) -> None:
        rest = memoryview(answer.encode() + b"\n")
        try:
            while rest:
                rest = rest[self._out.write(rest) :]
        except BrokenPipeError:
            raise _Ended from None

    def ask(self, question: Message) -> Message:
        self.write(encode(question))
        reply = self.read()
        if reply is None:
            raise _Ended
        return reply

    def serve(self, role: str, start: Callable[[Message], Callable[[Message], str]]) -> None:
        """`start` takes the greeting, and returns what answers it and every later request.

        It returns however the run ends, since the code that follows may put a bench into a safe state.
        """
        with contextlib.suppress(_Ended, KeyboardInterrupt):
            self._answer_all(role, start)

    def _answer_all(self, role: str, start: Callable[[Message], Callable[[Message], str]]) -> None:
        try:
            request = self.read()
            if request is None:
                return
            require_version(request)
            if request["role"] != role:
                raise ValueError(f"this program is a {role}, and the scenario uses it as a {request['role']}")
            answer = start(request)
            while request is not None:
                self.write(answer(request))
                request = self.read()
        except Exception:
            self.write(encode({"error": traceback.format_exc()}))


def serve_controller(controller: Controller) -> None:
    """Makes this program a `controller { type = process }`. Returns when the run ends."""
    line = _Line()
    line.serve("controller", lambda greeting: Planner(controller, greeting, line.ask).answer)


def serve_participant(function: object) -> None:
    """Makes this program the part that the scenario gives it, from what `run` would take. Returns at the end."""

    def start(greeting: Message) -> Callable[[Message], str]:
        (use,) = Part.by_name[greeting["part"]].single(f"the {greeting['part']}", function)
        return use.kind(function, greeting).answer

    _Line().serve("participant", start)


def serve_plant(plant: Callable[[PlantSetup], Callable[[float, float], Delivery]]) -> None:
    """Makes this program a `model = process`. Returns when the run ends.

    `plant` is called once, and may be a class. What it returns is called with each step's `charge_mw` and `seconds`.
    """

    def start(greeting: Message) -> Callable[[Message], str]:
        step = plant(record(PlantSetup, greeting))

        def answer(request: Message) -> str:
            if request["type"] == "open":
                return encode({"protocol": PROTOCOL})
            delivery = step(request["charge_mw"], request["seconds"])
            if not isinstance(delivery, Delivery):
                raise TypeError(f"a plant must return a tickwatt.Delivery, not {delivery!r:.80}")
            return encode(given(delivery))

        return answer

    _Line().serve("plant", start)
