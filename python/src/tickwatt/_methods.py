"""Finds slips in the names of the methods that Tickwatt calls on a user's object."""

import difflib
import inspect
import warnings
from collections.abc import Sequence

from tickwatt._errors import InputError, TickwattWarning

_SYNONYMS = {"offer": ("bid", "bulletin"), "start": ("setup",)}


def title(given: object) -> str:
    """The name of a function or a class, or of an object's class."""
    return str(getattr(given, "__qualname__", type(given).__qualname__))


def require_call(given: object, role: str) -> None:
    """Any class can be called, but its instances only if it has `__call__`."""
    kind = given if isinstance(given, type) else type(given)
    if not any("__call__" in vars(base) for base in kind.__mro__):
        own = ", ".join(_public_methods(given)[:5])
        raise InputError(
            f"{title(given)}, the {role}, has no method __call__, which Tickwatt calls"
            + (f"; give that name to the method that does the work (it has {own})." if own else ".")
        )


def warn_of_slips(given: object, role: str, optional: Sequence[str]) -> None:
    """An optional method under a wrong name would never be called, and the run would go on without it."""
    missing = [name for name in optional if not hasattr(given, name)]
    for own in _public_methods(given):
        for wanted in missing:
            if _resembles(own.lower().replace("_", ""), wanted):
                warnings.warn(
                    f"{title(given)}, the {role}, has a method {own}, which Tickwatt never calls; did you mean"
                    f" {wanted}? It looks for {', '.join(optional)}. If {own} is a helper, begin its name with _.",
                    TickwattWarning,
                    stacklevel=2,
                )


def _public_methods(given: object) -> list[str]:
    """Without running any property."""
    public = (name for name in dir(given) if not name.startswith("_"))
    return [name for name in public if callable(inspect.getattr_static(given, name, None))]


def _resembles(own: str, wanted: str) -> bool:
    # At 0.8, state would pass for start, and plan for replan.
    misspelt = difflib.SequenceMatcher(None, own, wanted).ratio() > 0.8 or sorted(own) == sorted(wanted)
    return misspelt or any(word in own for word in (wanted, *_SYNONYMS.get(wanted, ())))
