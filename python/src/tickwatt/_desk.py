"""Calls a job's functions on a thread of their own, so that one that never returns cannot hold up the caller."""

import contextvars
import ctypes
import queue
import sys
import threading
import traceback
from collections.abc import Mapping, Sequence
from functools import partial
from typing import TypeAlias

from tickwatt._controllers import Controller, Planner
from tickwatt._inbox import Inbox
from tickwatt._java import Java
from tickwatt._parts import Part, Use
from tickwatt._wire import Message, encode

EVERY_BATTERY = "*"
_PATIENCE_S = 0.2

Peer: TypeAlias = Planner | Part


class _Dismissed(BaseException):
    """Unwinds a function whose run has ended. `except Exception` does not catch it."""


class Desk:
    """One function runs at a time, in the order of the requests."""

    def __init__(self, controllers: Mapping[str, Controller], uses: Sequence[Use], java: Java) -> None:
        self.inbox = Inbox(java.receive, self._file)
        self.error: BaseException | None = None
        """The first that a function raised. It ends the job."""
        self._controllers = controllers
        self._uses = uses
        self._send = java.send
        self._peers: dict[int, Peer] = {}
        self._requests: queue.SimpleQueue[tuple[int, Peer, Message]] = queue.SimpleQueue()
        self._trials: queue.SimpleQueue[tuple[int, Message]] = queue.SimpleQueue()
        self._busy: tuple[int, Peer, Message] | None = None
        self._guard = threading.Lock()
        self._thread = threading.Thread(
            target=contextvars.copy_context().run, args=(self._work,), name="tickwatt-controllers", daemon=True
        )
        self._thread.start()

    def _file(self, channel: int, request: Message) -> None:
        if request["type"] == "open" and request["role"] == "participant":
            use = self._uses[request["function"]]
            self._peers[channel] = use.kind(use.function, request)
        elif request["type"] == "open":
            name = request["battery"]["name"]
            key = next(key for key in (name, name.rpartition("-")[0], EVERY_BATTERY) if key in self._controllers)
            self._peers[channel] = Planner(self._controllers[key], request, partial(self._ask, channel))
        if request["type"] in ("close", "fault"):
            self._peers.pop(channel, None)
            self._trials.put((channel, request))  # A function may be waiting for a trial that will not come.
        elif request["type"] == "trial":
            self._trials.put((channel, request))
        elif channel in self._peers:
            self._requests.put((channel, self._peers[channel], request))

    def _ask(self, channel: int, question: Message) -> Message:
        self._send(channel, encode(question))
        # A reply may be left over from an earlier run of a sweep.
        while channel in self._peers and (reply := self.inbox.take(self._trials)) is not None:
            if reply[0] == channel and reply[1]["type"] == "trial":
                return reply[1]
        raise _Dismissed

    def _work(self) -> None:
        try:
            while (job := self.inbox.take(self._requests)) is not None:
                self._serve(*job)
        except _Dismissed:
            pass

    def _serve(self, channel: int, peer: Peer, request: Message) -> None:
        self._busy = (channel, peer, request)
        try:
            if channel not in self._peers:
                return
            answer = peer.answer(request)
        except _Dismissed:
            return
        except BaseException as error:
            error.add_note(f"Raised by {peer.whereabouts(request)}.")
            self.error = self.error or error
            answer = encode({"error": f"{type(error).__name__}: {error}"})
        finally:
            with self._guard:
                self._busy = None
        self._send(channel, answer)

    def activity(self) -> str | None:
        """Where a function is at work right now, if one is."""
        busy = self._busy
        frame = sys._current_frames().get(self._thread.ident or 0)
        if busy is None or frame is None:
            return None
        stack = traceback.extract_stack(frame)
        start = max((i for i, entry in enumerate(stack) if entry.name == "answer"), default=-1) + 1
        if any(entry.filename == __file__ for entry in stack[start:]):
            return None
        return f"Still at work was {busy[1].whereabouts(busy[2])}:\n{''.join(traceback.format_list(stack[start:]))}"

    def close(self) -> None:
        """A function that is blocked outside Python unwinds only when it is back, but never delays the exit."""
        self.inbox.close()
        self._peers.clear()
        with self._guard:
            if self._busy is not None and self._thread.ident is not None:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(
                    ctypes.c_ulong(self._thread.ident), ctypes.py_object(_Dismissed)
                )
        self._thread.join(_PATIENCE_S)
