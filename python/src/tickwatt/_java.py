"""The Java process, and the pipes to it."""

import contextlib
import json
import os
import re
import select
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
import weakref
from collections.abc import Iterator
from contextvars import ContextVar
from pathlib import Path
from typing import IO

from tickwatt._archive import Archive
from tickwatt._errors import JavaError
from tickwatt._wire import Message

SILENCE_S = 60.0
"""Java says every five seconds that it is alive."""

_FAREWELL_S = 10
_GRACE_S = 4
"""For a program to finish its answer, see the end of its input and reach a safe state."""

_MAIN = "org.tickwatt.scenarios.internal.cli.HostMain"
_OPTIONS = [
    "-XX:+PerfDisableSharedMem",
    "-Xlog:disable",
    "-Dsun.misc.unsafe.memory.access=allow",
    "--enable-native-access=ALL-UNNAMED",
    # No Ctrl-C reaches Java's session, so its programs stay in its process group, where `_end` finds them.
    "-Dtickwatt.own-session=true",
    # As in the launcher: these keep the optimising compiler off start-up code, and have it take the cell model first.
    "-XX:Tier4InvocationThreshold=100000",
    "-XX:Tier4MinInvocationThreshold=20000",
    "-XX:Tier4CompileThreshold=400000",
    "-XX:Tier4BackEdgeThreshold=400000",
    "-XX:CompileCommand=quiet",
    "-XX:CompileCommand=CompileThresholdScaling,org.tickwatt.cells.internal.*::*,0.05",
    # Code that runs once a simulated hour leaves the interpreter sooner.
    "-XX:Tier3InvocationThreshold=50",
    "-XX:Tier3MinInvocationThreshold=25",
    "-XX:Tier3CompileThreshold=500",
    "-XX:Tier3BackEdgeThreshold=8000",
    "-XX:Tier0InvokeNotifyFreqLog=5",
    # While the optimising compiler is busy, such code is compiled without a profile, and stays so for long.
    "-XX:Tier3DelayOn=0",
    "-XX:Tier2InvokeNotifyFreqLog=15",
    "-XX:Tier2BackedgeNotifyFreqLog=16",
    "-XX:Tier3InvokeNotifyFreqLog=12",
    "-XX:Tier3BackedgeNotifyFreqLog=15",
]
_GET_JAVA = (
    "Tickwatt needs Java 17 or later, on the PATH or in JAVA_HOME. Install it with `apt install default-jre-headless`"
    " (Debian, Ubuntu), `brew install --cask temurin` (macOS), `winget install EclipseAdoptium.Temurin.21.JRE`"
    " (Windows) or `conda install -c conda-forge openjdk`."
)


def _program() -> str:
    home = os.environ.get("JAVA_HOME")
    found = shutil.which("java", path=Path(home, "bin") if home else None)
    if found is None:
        raise JavaError(f"JAVA_HOME is {home}, which holds no bin/java. {_GET_JAVA}" if home else _GET_JAVA)
    return found


def _jar() -> str:
    here = Path(__file__).resolve().parent
    places = [here / "tickwatt.jar", here.parent.parent.parent / "scenarios/target/tickwatt.jar"]
    found = os.environ.get("TICKWATT_JAR") or next((str(place) for place in places if place.exists()), None)
    if found is None:
        raise JavaError(f"{places[0]} is missing. Install the package again, or in a checkout run mvn package.")
    return found


def _command(java: str, jar: str, archive: Archive) -> list[str]:
    own = shlex.split(os.environ.get("JAVA_OPTS", ""), posix=sys.platform != "win32")
    others = (os.environ.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"))
    given = " ".join([*own, *others])
    collector = ["-XX:+UseParallelGC"]
    # Java refuses two collectors, and a file of options may choose one too.
    if re.search(r"\+Use\w*GC|(^|[\s\"'])@|-XX:(Flags|VMOptionsFile)=", given):
        collector = []
    elif not re.search(r"-Xm[sxn]|HeapSize=|NewSize=|NewRatio=|RAM", given):
        collector += ["-Xms192m", "-XX:NewSize=96m", "-XX:GCTimeRatio=9"]
    return [java, *_OPTIONS, *collector, *archive.options, *own, "-cp", jar, _MAIN]


def _environment() -> dict[str, str]:
    """In a locale that is ASCII or not installed, Java 17 cannot open a file whose name has an accent."""
    if sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8":
        return {**os.environ, "LC_ALL": "C.UTF-8"}
    return dict(os.environ)


def _end(process: "subprocess.Popen[bytes]", errors: IO[bytes]) -> None:
    """Java ends in good order when its input does. Then whatever is left of its process group is killed."""
    try:
        for pipe in (process.stdin, process.stdout):
            if pipe is not None:
                pipe.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_FAREWELL_S)
    finally:
        if sys.platform != "win32":
            with contextlib.suppress(ProcessLookupError, PermissionError):
                if process.poll() != 0:
                    _await_group(process)
                os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.wait()
        errors.close()


def _await_group(process: "subprocess.Popen[bytes]") -> None:
    """A Java that was killed, or is still ending, has not waited for its programs. Raises once none is left."""
    deadline = time.monotonic() + _GRACE_S
    while time.monotonic() < deadline:
        process.poll()
        os.killpg(process.pid, 0)
        time.sleep(0.02)


class Java:
    """One JVM. It ends with this object, and at the latest with Python, since its input then ends."""

    def __init__(self, folder: Path) -> None:
        java, jar = _program(), _jar()
        self.archive = Archive(java, jar)
        command = _command(java, jar, self.archive)
        self.folder = folder
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115 (it is closed with the process)
        # In a session of its own it gets no Ctrl-C, which Python answers by ending it in good order.
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            bufsize=0,
            cwd=folder,
            env=_environment(),
            start_new_session=True,
        )
        assert self._process.stdin is not None and self._process.stdout is not None
        self._requests, self._answers = self._process.stdin, self._process.stdout
        self._unread = bytearray()
        self._writing = threading.Lock()
        self._ready = False
        self.close = weakref.finalize(self, _end, self._process, self._errors)
        _RUNNING.add(self)

    @property
    def is_alive(self) -> bool:
        return self.close.alive and self._process.poll() is None

    def send(self, channel: int, text: str) -> None:
        self.write(f"{channel} {text}\n")

    def write(self, lines: str) -> None:
        """If Java is gone, the next `receive` says so."""
        rest = memoryview(lines.encode())
        with self._writing, contextlib.suppress(OSError, ValueError):
            while rest:
                rest = rest[self._requests.write(rest) :]

    def receive(self) -> tuple[int, Message]:
        """The next message and its channel."""
        while True:
            channel, _, text = self._line().partition(b" ")
            # Options such as -verbose make Java itself write here.
            if channel.isdigit() and text.startswith(b"{"):
                message: Message = json.loads(text.decode())
                if message["type"] != "ready":
                    return int(channel), message
                self._ready = True

    def _line(self) -> bytearray:
        searched = 0
        while (end := self._unread.find(b"\n", searched)) < 0:
            searched = len(self._unread)
            if not self.close.alive:
                raise JavaError("Tickwatt's Java process has been closed, or belongs to the parent of this process.")
            if not self._is_heard():
                self._process.kill()
                self.close()
                raise JavaError(f"Tickwatt's Java process was silent for {SILENCE_S:g} s, and has been ended.")
            more = self._answers.read(1 << 16)
            if not more:
                raise self._death()
            self._unread += more
        line = self._unread[:end]
        del self._unread[: end + 1]
        return line

    def _is_heard(self) -> bool:
        if sys.platform == "win32":
            return True
        poll = select.poll()
        poll.register(self._answers, select.POLLIN)
        # In slices, since a signal that another thread took is handled only when this one wakes.
        deadline = time.monotonic() + SILENCE_S
        while not poll.poll(500):
            if time.monotonic() > deadline:
                return False
        return True

    def _death(self) -> JavaError:
        self._errors.seek(max(0, self._errors.seek(0, os.SEEK_END) - 2000))
        said = self._errors.read().decode(errors="replace").strip()
        self.close()
        status = self._process.returncode
        how = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
        advice = "" if self._ready or status < 0 else f" {_GET_JAVA}"
        return JavaError(f"Tickwatt's Java process {how}.{advice}" + (f" It said:\n{said}" if said else ""))

    def _disown(self) -> None:
        """A forked child that kept the pipe open would keep Java alive after its parent."""
        self.close.detach()
        self._requests.close()
        self._answers.close()


_RUNNING: "weakref.WeakSet[Java]" = weakref.WeakSet()
_KEPT: ContextVar[list[Java] | None] = ContextVar("tickwatt_session", default=None)


def _disown_all() -> None:
    for java in list(_RUNNING):
        java._disown()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_disown_all)


@contextlib.contextmanager
def session() -> Iterator[None]:
    """Keeps Java running between the calls in a `with` block, which saves its start-up and warm-up each time."""
    kept: list[Java] = []
    token = _KEPT.set(kept)
    try:
        yield
    finally:
        _KEPT.reset(token)
        while kept:
            kept.pop().close()


def is_kept() -> bool:
    """Whether a session would take a Java back."""
    return _KEPT.get() == []


def acquire() -> Java:
    """The session's idle Java, if it stands in the working folder, or else a new one."""
    kept = _KEPT.get()
    while kept:
        java = kept.pop()
        if java.is_alive and java.folder == Path.cwd():
            return java
        java.close()
    return Java(Path.cwd())


def release(java: Java) -> None:
    """Only for one that has finished its job."""
    kept = _KEPT.get()
    if kept is None or kept:
        java.close()
    else:
        kept.append(java)
