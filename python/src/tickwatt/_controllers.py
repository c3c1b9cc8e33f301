"""A user's function as a peer of the line protocol."""

from collections.abc import Callable
from typing import TypeAlias

from tickwatt._methods import require_call, title, warn_of_slips
from tickwatt._plan import Plan, answer_of
from tickwatt._situation import Setup, Situation
from tickwatt._wire import PROTOCOL, Message, encode

Controller: TypeAlias = Callable[[Situation], Plan] | type[Callable[[Situation], Plan]]
"""A function from a situation to a plan, or a class of them, which is made anew for each battery of each run.

If it has an attribute `replan` of the same form, that sets the base points after an award of less than was offered.
"""


class Planner:
    """Answers the requests for one battery. `ask` sends an answer that is a question, and returns the reply."""

    def __init__(self, controller: Controller, greeting: Message, ask: Callable[[Message], Message]) -> None:
        self._controller = controller
        self._ask = ask
        self._greeting = greeting
        self._plan: Callable[[Situation], Plan]
        self._setup: Setup

    def answer(self, request: Message) -> str:
        if request["type"] == "open":
            self._setup = Setup(request)
            self._plan = self._controller() if isinstance(self._controller, type) else self._controller
            require_call(self._plan, "controller")
            warn_of_slips(self._plan, "controller", ["replan"])
            return encode({"protocol": PROTOCOL, "replan": hasattr(self._plan, "replan"), "services": True})
        situation = Situation(self._setup, request, self._ask)
        decide = self._plan if request["type"] == "plan" else getattr(self._plan, request["type"])
        try:
            return encode(answer_of(decide(situation)))
        finally:
            situation._expire()

    def whereabouts(self, request: Message) -> str:
        """Who was deciding, and for what virtual time."""
        who = f"{title(self._controller)}, the controller of battery {self._greeting['battery']['name']}"
        if "start_s" not in request:
            return f"{who}, as it started"
        hour, minute = divmod(request["start_s"] // 60, 60)
        return f"{who}, as it planned hour {hour}, from virtual time {hour}h {minute}m 0s ({request['time']})"
