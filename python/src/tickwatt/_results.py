"""Folders of results."""

import html
import json
import os
import shutil
import tempfile
import weakref
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tickwatt._errors import InputError
from tickwatt._job import perform
from tickwatt._scenario import Place

if TYPE_CHECKING:
    from pandas import DataFrame

_FORMAT = 1
_HOURS_HEAD = b"battery,hour,time,band_mw,"
_CELL_HEAD = b"time_s,amps,watts,volts,temp_c,soc,measured_volts,"


def _remove(path: Path, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(path, ignore_errors=True)


class Folder:
    """The given folder, or a temporary one that goes when nothing refers to this object."""

    def __init__(self, path: Place | None) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="tickwatt-") if path is None else path).absolute()
        self.series = self.path / "series"
        self._is_temporary = path is None
        if path is None:
            weakref.finalize(self, _remove, self.path, os.getpid())

    def __reduce__(self) -> tuple[Any, ...]:
        """A temporary folder travels with its files, as when results come back from a pool of processes."""
        if not self._is_temporary:
            return Folder, (self.path,)
        files = (file for file in self.path.rglob("*") if file.is_file())
        return _unpacked, ({file.relative_to(self.path): file.read_bytes() for file in files},)


def _unpacked(files: dict[Path, bytes]) -> Folder:
    folder = Folder(None)
    for name, content in files.items():
        (folder.path / name).parent.mkdir(exist_ok=True)
        (folder.path / name).write_bytes(content)
    return folder


def _read_index(file: Path) -> dict[str, Any]:
    try:
        index: dict[str, Any] = json.loads(file.read_bytes())
        version = index["format"]
    except (ValueError, LookupError, TypeError) as error:
        raise InputError(f"{file} is damaged: {error}.") from None
    if version != _FORMAT:
        raise InputError(f"{file.parent} holds results of format {version}; open them with a later Tickwatt.")
    return index


class _Stored:
    def __init__(self, folder: Folder, warnings: Sequence[str]) -> None:
        self._folder = folder
        self.warnings: list[str] = list(warnings)
        """Those of the call that made the results."""

    @property
    def folder(self) -> Path:
        """Where the files are."""
        return self._folder.path

    def table(self, name: str) -> "DataFrame":
        """Any of the folder's tables, such as `"sample-hour"`. It is read anew each time."""
        from tickwatt import _frames

        return _frames.read(self._file(f"{name}.csv"))

    def _file(self, name: str) -> Path:
        file = self.folder / name
        if not file.exists():
            cure = f"; set output.{file.stem} = true" if file.stem in ("ticks", "messages") else ""
            cure = "; it takes a grid and output.ticks = true" if file.stem == "frequency" else cure
            raise InputError(f"{self.folder} has no {name}{cure}.")
        return file

    @property
    def report(self) -> Path:
        """The self-contained page. It is written if the folder lacks it."""
        page = self.folder / "report.html"
        if not page.exists():
            perform({"type": "report", "out": str(self.folder)}, {})
        return page

    def _repr_html_(self) -> str | None:
        """In a frame, which keeps its styles and scripts apart from the notebook's."""
        page = html.escape(self.report.read_text(encoding="utf-8"))
        style = "width: 100%; height: 720px; border: 0; resize: vertical"
        return f'<iframe title="Tickwatt report" sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'


class Results(_Stored):
    """One run. Its tables are data frames, read when they are first asked for. A notebook shows its report."""

    _KEPT = "hours.csv holds the hours settled"

    def __init__(self, folder: Folder, warnings: Sequence[str] = ()) -> None:
        super().__init__(folder, warnings)
        file = self.folder / "summary.json"
        self._index = _read_index(file) if file.exists() else None
        killed = f"its run was killed, or is still under way. {self._KEPT}"
        self.error: str | None = killed if self._index is None else self._index.get("error")
        """Why a stored run did not reach its end."""

    def _summarised(self) -> dict[str, Any]:
        if self._index is None:
            raise InputError(f"{self.folder} has no summary.json: {self.error}.")
        return self._index

    @cached_property
    def summary(self) -> "DataFrame":
        """A row for each battery, by its name."""
        from tickwatt import _frames

        return _frames.summary(self._summarised()["batteries"])

    @cached_property
    def hours(self) -> "DataFrame":
        """A row for each battery and hour."""
        return self.table("hours")

    @cached_property
    def periods(self) -> "DataFrame":
        """A row for each battery and period; in a market of whole hours, those of `hours`."""
        return self.table("periods") if (self.folder / "periods.csv").exists() else self.hours

    @cached_property
    def years(self) -> "DataFrame":
        """A row for each battery and 8,760 hours."""
        return self.table("years")

    @cached_property
    def services(self) -> "DataFrame":
        """A row for each battery, service and block."""
        return self.table("services")

    @cached_property
    def market(self) -> "DataFrame":
        """A row for each hour."""
        return self.table("market")

    @cached_property
    def links(self) -> "DataFrame":
        """What each link carried."""
        return self.table("links")

    @cached_property
    def ticks(self) -> "DataFrame":
        """A row for each battery and step, with `output.ticks`."""
        return self.table("ticks")

    @cached_property
    def areas(self) -> "DataFrame":
        """The frequency's RMS, extremes and fastest change: a row for each area of the grid, by its name."""
        from tickwatt import _frames

        whole = self._summarised().get("frequency") or {}
        return _frames.areas(whole.get("areas", {"main": whole} if whole else {}))

    @cached_property
    def frequency(self) -> "DataFrame":
        """A row for each step of the grid, with `output.ticks`."""
        return self.table("frequency")

    @cached_property
    def messages(self) -> "DataFrame":
        """A row for each message, with `output.messages`."""
        return self.table("messages")

    @property
    def timing(self) -> dict[str, float]:
        """All that depends on the wall clock, such as how far the run fell behind `clock.pace`."""
        return dict(json.loads(self._file("timing.json").read_bytes()))

    def __repr__(self) -> str:
        return f"Results in {self.folder}: {self.error}." if self._index is None else self._overview()

    def _overview(self) -> str:
        shown = self.summary.filter(["lifetime_days", "fade", "revenue_usd", "cost_usd", "profit_usd"])
        return f"Results of {self._summarised()['hours']} h in {self.folder}\n{shown}"

    def _repr_html_(self) -> str | None:
        """Without a summary there is no report, and a notebook shows the text."""
        return None if self._index is None else super()._repr_html_()


class CellResults(Results):
    """One cell's run through a lab profile, as `tickwatt cell` stores it. Its only table is `cell`."""

    _KEPT = "cell.csv holds the rows written"

    @cached_property
    def summary(self) -> "DataFrame":
        """One row, by the cell's name."""
        from tickwatt import _frames

        return _frames.cell_summary(self._summarised())

    @cached_property
    def cell(self) -> "DataFrame":
        """A row for each of the profile's."""
        return self.table("cell")

    def _overview(self) -> str:
        shown = self.summary.filter(["setup.model", "rows", "final_soc", "max_temp_c", "rms_mv"])
        return f"Results of a cell in {self.folder}\n{shown}"


class Study(_Stored):
    """A sweep or a tuning. A notebook shows its report."""

    def __init__(self, folder: Folder, warnings: Sequence[str] = ()) -> None:
        super().__init__(folder, warnings)
        self._index = _read_index(self.folder / "study.json")
        self.keys: list[str] = self._index["keys"]
        """The settings that vary; each is a column of `cases`."""
        self.best: str | None = (self._index.get("best") or {}).get("value")
        """The value that a tuning found."""

    @cached_property
    def cases(self) -> "DataFrame":
        """A row for each case and battery, with the battery's summary."""
        if not (self.folder / "cases.csv").exists():
            raise InputError(f"the study in {self.folder} has not finished; start it again to resume it.")
        return self.table("cases")

    def table(self, name: str) -> "DataFrame":
        """Any of the folder's tables. It is read anew each time."""
        from tickwatt import _frames

        return _frames.read(self._file(f"{name}.csv"), self.keys, self._index.get("text_keys") or ())

    def __repr__(self) -> str:
        return f"Study of {', '.join(self.keys)} in {self.folder}"


class Explanation(Study):
    """What each cause costs against the ideal run. Its `keys` are the causes, and its first case is the ideal run."""

    @cached_property
    def causes(self) -> "DataFrame":
        """A row for each battery and cause: its Shapley share of the lost profit, and of the added fade."""
        if not (self.folder / "causes.csv").exists():
            raise InputError(f"{self.folder} has no shares, since a case failed or has not run; start it again.")
        return self.table("causes")

    def __repr__(self) -> str:
        finished = (self.folder / "causes.csv").exists()
        return f"Explanation in {self.folder}" + (f"\n{self.causes}" if finished else ", unfinished")


def _begins(file: Path, head: bytes) -> bool:
    """A user's own file may have the name of a result."""
    if not file.is_file():
        return False
    with file.open("rb") as stream:
        return stream.read(len(head)) == head


def load(folder: Place) -> Results | Study:
    """Opens a stored run, sweep, tuning, explanation or cell, also one that was killed. Its tables need no Java."""
    path = Path(folder)
    if (path / "study.json").is_file():
        explains = _read_index(path / "study.json").get("kind") == "explain"
        return Explanation(Folder(path)) if explains else Study(Folder(path))
    if _begins(path / "cell.csv", _CELL_HEAD):
        return CellResults(Folder(path))
    if (path / "summary.json").is_file() or _begins(path / "hours.csv", _HOURS_HEAD):
        return Results(Folder(path))
    why = "it holds neither summary.json nor study.json" if path.is_dir() else "there is no such folder"
    raise InputError(f"{path} is not a results folder: {why}.")
