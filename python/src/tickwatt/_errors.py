"""What the package raises and warns of."""

import re

_FLAGS = {"--allow-exec": "allow_exec=True", "--force": "force=True", "--plugins": "plugins=[...]"}


class TickwattError(Exception):
    """The base of Tickwatt's own errors."""


class InputError(TickwattError, ValueError):
    """Bad input. The message names the place, the cause and the cure."""


class RunError(TickwattError, RuntimeError):
    """A run that could not finish. The message names the participant, the virtual time and the cause."""


class JavaError(TickwattError, RuntimeError):
    """Java is missing, too old, silent or gone."""


class TickwattWarning(UserWarning):
    """What the command line would warn of, such as gaps that were filled."""


def refusal(message: str) -> InputError:
    """Tickwatt's own words, and what the flags that they name are called here."""
    arguments = [f"{flag} is {argument}" for flag, argument in _FLAGS.items() if re.search(rf"\s{flag}\b", message)]
    return InputError(f"{message} In Python, {' and '.join(arguments)}." if arguments else message)
