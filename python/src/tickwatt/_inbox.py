"""Sorts a job's messages for its two threads: the caller's, and the one that calls the user's functions."""

import queue
import threading
from collections.abc import Callable
from typing import TypeVar

from tickwatt._wire import ENDINGS, Message

_GLANCE_S = 0.05

_Item = TypeVar("_Item")


class Inbox:
    """The functions' thread reads the pipe itself, since waking it for each request would cost more than most calls.

    The caller's thread reads only while a function is at work, and so hears the ending even if that never returns.
    """

    def __init__(self, receive: Callable[[], tuple[int, Message]], file: Callable[[int, Message], None]) -> None:
        """`file` puts a message for a function into the queue from which that will `take` it."""
        self._receive = receive
        self._file = file
        self._news: queue.SimpleQueue[Message | Exception] = queue.SimpleQueue()
        self._reading = threading.Lock()
        self._attended = False
        self._ended = False

    def take(self, filed: queue.SimpleQueue[_Item]) -> _Item | None:
        """For the functions' thread: reads until the queue has an item. None once the job has ended."""
        self._attended = True
        while filed.empty() and not self._ended:
            with self._reading:
                if filed.empty():
                    self._read()
        self._attended = False
        return None if self._ended else filed.get()

    def news(self) -> Message:
        """For the caller's thread: the next message on channel 0."""
        while True:
            try:
                news = self._news.get(timeout=_GLANCE_S)
            except queue.Empty:
                self._stand_in()
                continue
            if isinstance(news, Exception):
                raise news
            return news

    def _stand_in(self) -> None:
        while self._news.empty() and not self._attended and self._reading.acquire(blocking=False):
            try:
                self._read()
            finally:
                self._reading.release()

    def _read(self) -> None:
        """Never past the ending, since the next job may have the same Java."""
        if self._ended:
            return
        try:
            channel, message = self._receive()
            if channel:
                self._file(channel, message)
                return
        except Exception as error:
            self.close()
            self._news.put(error)
            return
        if message["type"] in ENDINGS:
            self.close()
        self._news.put(message)

    def close(self) -> None:
        self._ended = True
