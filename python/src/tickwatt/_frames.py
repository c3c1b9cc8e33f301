"""Result files as data frames. A column has one type whatever a run put in it, and an unknown one is inferred."""

import re
from collections.abc import Collection
from pathlib import Path
from typing import Any

import pandas as pd

from tickwatt._errors import InputError

_NAMES = frozenset({"battery", "member_of", "service", "sender", "receiver", "error", "cause", "missed"})
_CATEGORIES = frozenset({"status", "limit", "link"})
_COUNTS = frozenset({"hour", "case", "sent", "lost", "seed", "late_offers", "backed_off_hours", "fallback_hours"})
_FLAGS = frozenset({"retired", "disqualified"})


def read(file: Path, keys: Collection[str] = (), text_keys: Collection[str] = ()) -> pd.DataFrame:
    """The `keys` are the columns of a study's labels, and `text_keys` those of them that are known to be text."""
    try:
        frame = _parse(file, _NAMES | _CATEGORIES)
        typed = {_plain(name): _typed(name, column) for name, column in frame.items()}
        for name, written in _parse(file, frame.columns).items() if keys else ():
            key = _plain(name)
            if key in text_keys or (key in keys and _are_garbled(written, typed[key])):
                typed[key] = written.fillna("").map(_plain)
    except (ValueError, TypeError) as error:
        raise InputError(f"{file} is damaged: {error}") from None
    return pd.DataFrame(typed)


def _parse(file: Path, texts: Collection[str]) -> pd.DataFrame:
    # Only a blank is missing, since a battery may be named NA or 007.
    return pd.read_csv(
        file,
        dtype=dict.fromkeys(texts, str),
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
        low_memory=False,
    )


def _are_garbled(labels: pd.Series, values: pd.Series) -> bool:
    """Whether reading them as numbers would merge cases, as with 1.10 and 1.1, or drop the zeros of 007."""
    return values.nunique() < labels.nunique() or any(re.fullmatch(r"0\d+", label) for label in labels.dropna())


def summary(batteries: dict[str, dict[str, Any]]) -> pd.DataFrame:
    """An object within a battery's summary becomes a column for each of its keys."""
    frame = pd.json_normalize(list(batteries.values()))
    frame = frame.fillna({name: 0.0 for name in frame if name.startswith("curtailed_by_limit_mwh.")})
    frame = pd.DataFrame({name: _typed(name, column.infer_objects()) for name, column in frame.items()})
    return frame.set_axis(pd.Index(list(batteries), name="battery", dtype=str))


def areas(stored: dict[str, dict[str, float]]) -> pd.DataFrame:
    """A field that an earlier version did not store is blank."""
    fields = ["rms_mhz", "min_mhz", "max_mhz", "rocof_mhz_per_s"]
    return pd.DataFrame(list(stored.values()), pd.Index(list(stored), name="area", dtype=str), fields, dtype=float)


def cell_summary(stored: dict[str, Any]) -> pd.DataFrame:
    """One row, by the cell's name. Its setup becomes a column for each key."""
    frame = pd.json_normalize(stored).drop(columns=["format", "warnings"], errors="ignore")
    return frame.set_axis(pd.Index([stored["setup"]["cell"]], name="cell", dtype=str))


def _plain(cell: str) -> str:
    """Files put an apostrophe before text that a spreadsheet would run."""
    return cell.removeprefix("'")


def _typed(name: str, column: pd.Series) -> pd.Series:
    known = column.dropna()
    gaps = len(known) < len(column)
    if name == "time":
        return pd.to_datetime(column, utc=True, format="ISO8601")
    if name in _CATEGORIES:
        return column.astype("category")
    if name in _FLAGS or pd.api.types.infer_dtype(known) == "boolean":
        return column.astype("boolean" if gaps else bool)
    if name in _NAMES or (len(known) and not pd.api.types.is_numeric_dtype(column)):
        return column.map(lambda cell: _plain(cell) if isinstance(cell, str) else cell).astype(column.dtype)
    counts = name in _COUNTS or name.endswith(("_periods", ".count"))
    if counts and (known.astype(float) % 1 == 0).all():
        return column.astype("Int64" if gaps else "int64")
    return column.astype(float)
