"""Which thread reads the pipe, and that neither reads past a job's ending."""

import queue
import threading

import pytest

from tickwatt._inbox import Inbox

STEP, PROGRESS, DONE = ({"type": kind} for kind in ("step", "progress", "done"))


def inbox_of(*lines):
    unread, filed = list(lines), queue.SimpleQueue()

    def receive():
        line = unread.pop(0)
        if isinstance(line, Exception):
            raise line
        return line

    return Inbox(receive, lambda *request: filed.put(request)), filed, unread


def test_the_functions_thread_reads_its_own_requests_and_passes_news_on():
    inbox, filed, unread = inbox_of((0, PROGRESS), (1, STEP), (0, DONE), (2, STEP))
    assert inbox.take(filed) == (1, STEP)
    assert len(unread) == 2
    assert inbox.take(filed) is None
    assert [inbox.news(), inbox.news()] == [PROGRESS, DONE]
    assert unread == [(2, STEP)]


def test_the_caller_reads_on_while_a_function_is_at_work():
    inbox, filed, unread = inbox_of((1, STEP), (2, STEP), (3, STEP), (0, PROGRESS), (0, DONE), (4, STEP))
    assert inbox.take(filed) == (1, STEP)
    assert inbox.news() == PROGRESS
    assert inbox.take(filed) == (2, STEP)
    assert inbox.news() == DONE
    assert inbox.take(filed) is None
    assert unread == [(4, STEP)]


def test_an_error_in_reading_is_raised_in_the_caller():
    inbox, filed, _ = inbox_of(OSError("the pipe broke"))
    assert inbox.take(filed) is None
    with pytest.raises(OSError, match="the pipe broke"):
        inbox.news()


def test_a_request_that_the_caller_has_read_wakes_the_functions_thread():
    pipe, filed, taken, reading = queue.SimpleQueue(), queue.SimpleQueue(), queue.SimpleQueue(), threading.Event()

    def receive():
        reading.set()
        return pipe.get(timeout=30)

    def work():
        reading.wait(30)
        pipe.put((1, STEP))
        taken.put(inbox.take(filed))
        pipe.put((0, DONE))
        inbox.take(filed)

    inbox = Inbox(receive, lambda *request: filed.put(request))
    threading.Thread(target=work, daemon=True).start()
    assert inbox.news() == DONE
    assert taken.get(timeout=30) == (1, STEP)
