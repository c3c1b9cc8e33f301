"""The line protocol's encoding."""

import binascii
import dataclasses
import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

PROTOCOL = 1
ENDINGS = ("done", "refused", "failed")

Message: TypeAlias = dict[str, Any]
_Record = TypeVar("_Record", bound="DataclassInstance")


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"Tickwatt takes numbers and lists of them, not {value!r}")


encode = json.JSONEncoder(default=_plain).encode


def record(kind: type[_Record], message: Message) -> _Record:
    """Passes over the keys that a later Tickwatt has added."""
    return kind(**{name: message[name] for name in kind.__dataclass_fields__ if name in message})


def given(value: "DataclassInstance") -> Message:
    """The fields that are not None."""
    fields = ((field.name, getattr(value, field.name)) for field in dataclasses.fields(value))
    return {name: item for name, item in fields if item is not None}


def packed(values: ArrayLike) -> str:
    """An array as base64 of little-endian 64-bit floats, which both sides read far faster than a list."""
    return binascii.b2a_base64(np.asarray(values, dtype="<f8").tobytes(), newline=False).decode()


def unpacked(text: str) -> NDArray[np.float64]:
    return np.frombuffer(bytearray(binascii.a2b_base64(text)), dtype="<f8")


def require_version(greeting: Message) -> None:
    if greeting.get("protocol") != PROTOCOL:
        raise ValueError(f"Tickwatt speaks protocol {greeting.get('protocol')}, and this package {PROTOCOL}")
