"""Java's class-data archive, which halves its start-up. It is made after the first run."""

import contextlib
import hashlib
import os
import subprocess
import tempfile
import weakref
from pathlib import Path

_KEPT = 3


class Archive:
    """For one Java and one jar. Without it all works as well, so no failure here is worth telling."""

    def __init__(self, java: str, jar: str) -> None:
        self._java, self._jar = java, jar
        self._classes: Path | None = None
        self.options: list[str] = []
        with contextlib.suppress(OSError, RuntimeError):
            files = (Path(java).resolve(), Path(jar))
            versions = repr([(str(file), file.stat().st_size, file.stat().st_mtime_ns) for file in files])
            cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "tickwatt"
            self._file = cache / f"{hashlib.sha256(versions.encode()).hexdigest()[:16]}.jsa"
            if self._file.exists():
                self.options = [f"-XX:SharedArchiveFile={self._file}"]
            else:
                cache.mkdir(parents=True, exist_ok=True)
                with tempfile.NamedTemporaryFile(suffix=".classes", dir=cache, delete=False) as listing:
                    self._classes = Path(listing.name)
                weakref.finalize(self, _discard, self._classes)
                self.options = [f"-XX:DumpLoadedClassList={self._classes}"]

    def make(self) -> None:
        """From the classes that the Java with these options has loaded so far."""
        classes, self._classes = self._classes, None
        if classes is None or self._file.exists():
            return
        part = classes.with_suffix(".part")
        options = ["-Xshare:dump", f"-XX:SharedClassListFile={classes}", f"-XX:SharedArchiveFile={part}"]
        try:
            with contextlib.suppress(OSError, subprocess.TimeoutExpired):
                dump = subprocess.run([self._java, *options, "-cp", self._jar], capture_output=True, timeout=60)
                # An empty one is passed over by Java, and keeps this from being tried again.
                if dump.returncode:
                    _discard(part)
                    part.touch()
                part.replace(self._file)
                for old in sorted(self._file.parent.glob("*.jsa"), key=os.path.getmtime)[:-_KEPT]:
                    old.unlink()
        finally:
            _discard(part)


def _discard(file: Path) -> None:
    with contextlib.suppress(OSError):
        file.unlink()
