"""Sees one order through."""

import sys
import time
import warnings
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from typing import Any

from tickwatt import _java
from tickwatt._controllers import Controller
from tickwatt._desk import Desk
from tickwatt._errors import RunError, TickwattWarning, refusal
from tickwatt._inbox import Inbox
from tickwatt._parts import Use
from tickwatt._wire import ENDINGS, Message, encode


class _Progress:
    """A bar, once the work has taken a second."""

    def __init__(self, unit: str | None) -> None:
        self._unit = unit
        self._due = time.monotonic() + 1
        self._bar: Any = None

    def show(self, done: int, total: int) -> None:
        if self._bar is not None:
            self._bar.update(done - self._bar.n)
        elif self._unit is not None and time.monotonic() > self._due:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # In a notebook without widgets, text will do.
                from tqdm.auto import tqdm
            watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
            interval = 0.2 if watched else 10
            self._bar = tqdm(total=total, initial=done, unit=self._unit, leave=False, mininterval=interval)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


def conclude(ending: Message) -> Message:
    """Raises unless the job was done."""
    if ending["type"] == "refused":
        raise refusal(ending["message"])
    if ending["type"] == "failed":
        raise RunError(ending["message"])
    return ending


def perform(
    order: Message, controllers: Mapping[str, Controller], uses: Sequence[Use] = (), unit: str | None = None
) -> Message:
    """Returns the last message, with the `warnings` on the way. Progress is shown in `unit`, if there is one."""
    java = _java.acquire()
    with ExitStack() as stack:
        stack.callback(java.close)
        desk = Desk(controllers, uses, java)
        stack.callback(desk.close)
        progress = _Progress(unit)
        stack.callback(progress.close)
        parts = [{"part": use.kind.part, "name": use.name} for use in uses]
        java.send(0, encode({**order, "functions": list(controllers), "parts": parts}))
        try:
            ending = _follow(desk.inbox, progress)
        except KeyboardInterrupt as interrupt:
            interrupt.add_note("Tickwatt has stopped. If `out` was given, it holds what had finished.")
            raise
        activity = desk.activity()
        if ending["type"] == "done" and order["type"] in ("run", "sweep", "explain"):
            java.archive.make()
        stack.pop_all()
    progress.close()
    desk.close()
    _java.release(java)
    if desk.error is not None:
        raise desk.error
    if ending["type"] == "failed" and activity is not None:
        ending["message"] += f". {activity}"
    return conclude(ending)


def _follow(inbox: Inbox, progress: _Progress) -> Message:
    warned: list[str] = []
    while True:
        message = inbox.news()
        if message["type"] in ENDINGS:
            return {**message, "warnings": warned}
        if message["type"] == "progress":
            progress.show(message["done"], message["total"])
        elif message["type"] == "warning":
            warned.append(message["message"])
            warnings.warn(message["message"], TickwattWarning, stacklevel=4)
