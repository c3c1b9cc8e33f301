"""Turns a scenario and its overrides, as Python has them, into an order for Java."""

import hashlib
import json
import math
import os
import re
import sys
from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from tickwatt._errors import InputError
from tickwatt._wire import Message

Place: TypeAlias = str | os.PathLike[str]
Settings: TypeAlias = Mapping[str, Any]
Scenario: TypeAlias = Place | Settings
"""A file, the text of one, or a dict of the same keys."""

_SERIES = re.compile(r"signal|mileage-ratio|([a-z]+-)?price")
_LITERAL_WITHIN = frozenset({"sweep", "set", "scale", "where", "parameters"})
_KEY_PART = re.compile(r'"((?:[^"\\]|\\.)*)"|([^."]+)')


def order(
    scenario: Scenario, overrides: Settings | None, plugins: Place | Iterable[Place], allow_exec: bool, store: Path
) -> Message:
    """Arrays are written to files in the folder `store`, so that Java reads and checks them as it does any data."""
    source: Message
    if isinstance(scenario, Mapping):
        source = {"text": _Writer(store).value((), scenario)}
    elif isinstance(scenario, str) and _is_text(scenario):
        source = {"text": scenario}
    elif isinstance(scenario, str | os.PathLike):
        source = {"file": os.fspath(scenario)}
    else:
        raise InputError(f"a scenario is a path, a text or a dict, not {scenario!r:.80}.")
    folders = [plugins] if isinstance(plugins, str | os.PathLike) else plugins
    return {
        **source,
        "assignments": assignments(overrides, store),
        "parts": [],
        "plugins": [os.fspath(folder) for folder in folders],
        "allow_exec": allow_exec,
    }


def assignments(overrides: Settings | None, store: Path) -> list[str]:
    if not isinstance(overrides, Mapping | None):
        raise InputError(f'set must be a dict, such as {{"duration": "2d"}}, not {overrides!r:.80}.')
    return [f"{key}={_Writer(store).field(_parts(key), value)}" for key, value in (overrides or {}).items()]


def axes(values: Settings | None, store: Path) -> list[str]:
    """Assignments that add lists to a scenario's sweep."""
    if not isinstance(values, Mapping | None):
        raise InputError(f'values must be a dict of lists, such as {{"seed": [1, 2]}}, not {values!r:.80}.')
    writer = _Writer(store)
    return [
        f"sweep.{json.dumps(key)}={writer.field(('sweep', *_parts(key)), row)}" for key, row in (values or {}).items()
    ]


def _is_text(scenario: str) -> bool:
    looks_like_hocon = not scenario.strip() or re.search(r'[\n={"]|:\s|^\w\w[\w.-]*:', scenario) is not None
    return looks_like_hocon and not os.path.isfile(scenario)  # noqa: PTH113 (Path raises for a long text)


def _parts(key: object) -> tuple[str, ...]:
    if not isinstance(key, str) or not key:
        raise InputError(f"the keys of a scenario are texts, not {key!r}.")
    return tuple(plain or json.loads(f'"{quoted}"') for quoted, plain in _KEY_PART.findall(key))


def _is_pandas(value: object, kind: str) -> bool:
    """Without importing pandas, which whoever has one has done."""
    return "pandas" in sys.modules and isinstance(value, getattr(sys.modules["pandas"], kind))


def _is_array(value: object) -> bool:
    return isinstance(value, np.ndarray) or _is_pandas(value, "Series") or _is_pandas(value, "Index")


def _is_numbers(value: object) -> bool:
    return _is_array(value) or (
        isinstance(value, list | tuple) and all(isinstance(item, int | float | np.number) for item in value)
    )


def _names_series(path: tuple[str, ...]) -> bool:
    in_market = path[-2:-1] == ("iso",) or path[-4:-2] == ("iso", "services")
    of_iso = in_market and _SERIES.fullmatch(path[-1]) is not None
    return of_iso or path[-3:-1] == ("forecast", "price") or path[-2:] == ("day-ahead", "price")


class _Writer:
    """Writes values as HOCON. A dotted key of a dict is a path, as it is in a file."""

    def __init__(self, store: Path) -> None:
        self._store = store

    def value(self, path: tuple[str, ...], value: object) -> str:
        names_series = _names_series(path)
        if names_series and _is_numbers(value):
            value = {"path": value}
        if isinstance(value, Mapping):
            return self._object(path, {"type": "file", **value} if names_series and "path" in value else value)
        if path[-1:] == ("path",) and _is_numbers(value):
            return json.dumps(str(self._file(path[:-1], value)))
        if _is_array(value) or isinstance(value, list | tuple | range):
            return self._list(path, np.atleast_1d(value) if isinstance(value, np.ndarray) else value)
        return _scalar(path, value)

    def _list(self, path: tuple[str, ...], items: Any) -> str:
        return f"[{', '.join(self.value(path, item) for item in items)}]"

    def _object(self, path: tuple[str, ...], value: Mapping[Any, object]) -> str:
        fields = []
        for key, inner in value.items():
            parts = _parts(key)
            literal = bool(path) and path[-1] in _LITERAL_WITHIN
            name = json.dumps(key) if literal else ".".join(json.dumps(part) for part in parts)
            fields.append(f"{name} = {self.field(path + parts, inner)}")
        return f"{{{', '.join(fields)}}}"

    def field(self, path: tuple[str, ...], value: object) -> str:
        # A list of numbers is here so many cases, and not one series.
        if path[0] == "sweep" and (_is_array(value) or isinstance(value, list | tuple)):
            return self._list(path[1:], value)
        return self.value(path, value)

    def _file(self, path: tuple[str, ...], series: Any) -> Path:
        """Named by its content, so that the same data give the same scenario and a sweep resumes."""
        key = ".".join(path)
        try:
            values = np.asarray(series, dtype=float)
        except (TypeError, ValueError) as error:
            raise InputError(f"{key} must hold numbers: {error}.") from None
        if values.ndim != 1 or values.size == 0:
            raise InputError(f"{key} must be one row of numbers, and not of the shape {values.shape}.")
        header, times = _times(key, series.index) if _is_pandas(series, "Series") else ("", None)
        cells: Iterable[str] = map(repr, values.tolist())
        if times is not None:
            cells = (f"{time},{cell}" for time, cell in zip(times, cells, strict=True))
        content = "\n".join([f"{header}value", *cells, ""]).encode()
        name = re.sub(r"[^a-z-]", "", path[-1] if path else "") or "data"
        file = self._store / f"{name}-{hashlib.sha256(content).hexdigest()[:12]}.csv"
        if not file.exists() or file.stat().st_size != len(content):
            self._store.mkdir(parents=True, exist_ok=True)
            file.write_bytes(content)
        return file.absolute()


def _times(key: str, index: Any) -> tuple[str, list[str] | None]:
    """The header of a series' time column, and its cells."""
    if _is_pandas(index, "PeriodIndex"):
        index = index.to_timestamp()
    if index.inferred_type in ("string", "date", "datetime") and not _is_pandas(index, "DatetimeIndex"):
        return "time,", [f'"{time}"' for time in index]
    if _is_pandas(index, "TimedeltaIndex"):
        return "time_s,", [repr(seconds) for seconds in index.total_seconds().tolist()]
    if _is_pandas(index, "DatetimeIndex"):
        if index.hasnans:
            raise InputError(f"{key} has a value without a time; drop it with series[series.index.notna()].")
        # Local times are left to the key `zone`, as in a file.
        stamps = (index.tz_convert(None) if index.tz else index).to_numpy()
        unit = "s" if (stamps == stamps.astype("datetime64[s]")).all() else "us"
        return "time,", np.datetime_as_string(stamps, unit, "UTC" if index.tz else "naive").tolist()  # type: ignore[call-overload]
    if index.inferred_type != "integer" or (np.diff(index) != 1).any():
        raise InputError(f"{key} has an index that holds no times and does not count its rows; pass series.to_numpy().")
    return "", None


def _scalar(path: tuple[str, ...], value: object) -> str:
    if isinstance(value, np.datetime64 | np.timedelta64):
        value = value.astype(f"{value.dtype.char}8[us]")
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, timedelta):
        micros = value // timedelta(microseconds=1)
        value = f"{micros}us" if micros % 1_000_000 else f"{micros // 1_000_000}s"
    elif isinstance(value, date):
        value = value.isoformat()
    elif isinstance(value, os.PathLike):
        value = str(Path(value).absolute())
    elif isinstance(value, float) and not math.isfinite(value):
        value = str(value)
    if isinstance(value, str | int | float | None):
        return json.dumps(value)
    advice = "; a function goes into controllers={...}" if callable(value) else ""
    advice = "; pass one of its columns" if _is_pandas(value, "DataFrame") else advice
    raise InputError(f"{'.'.join(path)} cannot be a {type(value).__name__}{advice}.")
