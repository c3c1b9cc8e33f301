"""However a run ends, there is a clear message and no process is left."""

import contextlib
import os
import signal
import subprocess
import sys
import threading
import time
import uuid
from pathlib import Path

import pytest
from support import needs, python

import tickwatt
from tickwatt import Plan, _java

ONE = "duration = 3h, batteries.a.controller.type = constant\n"
# It reads nothing after its first answer, so only a kill ends it.
DEAF = python("-c", "import time; input(); print('{\"protocol\": 1}', flush=True); time.sleep(100)")


@pytest.fixture(autouse=True)
def heeding_ctrl_c():
    """A build in the background starts with that signal ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


class Family:
    """The processes that inherit a mark from this test."""

    def __init__(self):
        self.mark = f"TEST_{uuid.uuid4().hex}"

    def members(self):
        found = {}
        for folder in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):
                if self.mark.encode() in (folder / "environ").read_bytes():
                    found[int(folder.name)] = (folder / "cmdline").read_bytes()
        return found

    def until(self, condition):
        deadline = time.monotonic() + 60
        while not condition(self.members()):
            assert time.monotonic() < deadline, self.members()
            time.sleep(0.02)

    def java(self):
        """Once the deaf plant has started too."""
        self.until(
            lambda members: any(b"input()" in command for command in members.values() if b"tickwatt.run" not in command)
        )
        return next(pid for pid, command in self.members().items() if b"HostMain" in command)


@pytest.fixture
def family(monkeypatch):
    needs(Path("/proc/self/environ").exists(), "Linux's /proc")
    family = Family()
    monkeypatch.setenv(family.mark, "1")
    with tickwatt.session():
        yield family
    family.until(lambda members: not members)


WITH_PLANT = ONE + f"batteries.b {{ controller.type = constant, model = process, command = {DEAF} }}"


@pytest.mark.parametrize(
    ("victim", "sign", "error", "message"),
    [
        ("python", signal.SIGINT, KeyboardInterrupt, "Tickwatt has stopped"),
        ("java", signal.SIGKILL, tickwatt.JavaError, "Java process was killed by signal 9"),
    ],
)
def test_ctrl_c_and_a_killed_java(family, monkeypatch, victim, sign, error, message):
    monkeypatch.setattr(_java, "_GRACE_S", 0.1)

    def mine(situation):
        java = family.java()
        os.kill(java if victim == "java" else os.getpid(), sign)
        return Plan(1)

    with pytest.raises(error, match=message):
        tickwatt.run(WITH_PLANT, controllers={"a": mine}, allow_exec=True)
    family.until(lambda members: not members)


BENCH = """
import pathlib, sys, time, tickwatt
folder = pathlib.Path(sys.argv[1])
def step(charge_mw, seconds):
    (folder / "running").touch()
    time.sleep(0.2)
    return tickwatt.Delivery(charge_mw, 0.5)
tickwatt.serve_plant(lambda setup: step)
time.sleep(0.2)
(folder / "safe").touch()
"""


@pytest.mark.parametrize("victim", ["python", "java"])
def test_a_bench_reaches_its_safe_state_from_within_a_step(family, tmp_path, victim):
    def stop():
        family.until(lambda _: (tmp_path / "running").exists())
        java = next(pid for pid, command in family.members().items() if b"HostMain" in command)
        os.kill(*((java, signal.SIGKILL) if victim == "java" else (os.getpid(), signal.SIGINT)))

    bench = f"batteries.b {{ controller.type = constant, model = process, command = {python('-c', BENCH, tmp_path)} }}"
    threading.Thread(target=stop, daemon=True).start()
    with pytest.raises(tickwatt.JavaError if victim == "java" else KeyboardInterrupt):
        tickwatt.run(ONE + bench, allow_exec=True)
    assert (tmp_path / "safe").exists()


def test_a_killed_python_takes_java_and_its_programs_along(family):
    script = "import sys, tickwatt; tickwatt.run(sys.argv[1], allow_exec=True)"
    with subprocess.Popen([sys.executable, "-c", script, WITH_PLANT]) as process:
        try:
            family.java()
        finally:
            process.kill()
    family.until(lambda members: not members)


def test_a_silent_java_is_ended(family):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_java, "_command", lambda *_: [sys.executable, "-c", "import time; time.sleep(100)"])
        patch.setattr(_java, "SILENCE_S", 0.1)
        with pytest.raises(tickwatt.JavaError, match="Java process was silent"):
            tickwatt.run(ONE)
    assert not family.members()


def test_a_function_that_never_returns_is_named_and_unwound():
    unwound = threading.Event()

    def endless(situation):
        try:
            while situation.hour == 1:
                time.sleep(0.01)
        finally:
            if situation.hour == 1:
                unwound.set()
        return Plan(1)

    with pytest.raises(tickwatt.RunError, match=r"(?s)a.controller failed at 1h 0m 0s.*watchdog.*in endless"):
        tickwatt.run(ONE + "clock.watchdog = 1500ms", controllers=endless)
    assert unwound.wait(30)


def test_a_silent_program_is_named():
    scenario = ONE + f"batteries.a.model {{ type = process, command = {DEAF}, timeout = 300ms }}"
    with pytest.raises(tickwatt.RunError, match=r"a.plant failed .* the plant process \[.*gave no answer within"):
        tickwatt.run(scenario, allow_exec=True)


@pytest.mark.parametrize(
    ("function", "error", "message"),
    [
        (lambda _: None, TypeError, "must return a tickwatt.Plan, not None"),
        (lambda _: Plan(float("nan")), tickwatt.RunError, "a.controller failed at 0h 0m 0s.*band_mw has .NaN"),
        (lambda _: Plan(-1), tickwatt.RunError, "band_mw cannot be negative"),
        (lambda situation: situation.try_plan(Plan(1), slots=9), tickwatt.RunError, "slots must be"),
    ],
)
def test_a_malformed_answer(function, error, message):
    with pytest.raises(error, match=message):
        tickwatt.run(ONE, controllers=function)


def test_without_java_it_says_how_to_get_it(monkeypatch, tmp_path):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    with tickwatt.session(), pytest.raises(tickwatt.JavaError, match=r"needs Java 17.*apt install"):
        tickwatt.run(ONE)
    too_old = tmp_path / "java"
    too_old.write_text("#!/bin/sh\necho UnsupportedClassVersionError >&2; exit 1")
    too_old.chmod(0o755)
    with tickwatt.session(), pytest.raises(tickwatt.JavaError, match=r"(?s)needs Java 17.*UnsupportedClass"):
        tickwatt.run(ONE)
