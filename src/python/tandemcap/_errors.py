"""What is raised or warned of, beside ValueError."""

import contextlib
import importlib
import warnings
from collections.abc import Iterator
from types import ModuleType

from . import _core
from ._keywords import in_python


class InputWarning(UserWarning):
    """Something in the input was ignored, or was read in one of several possible ways."""


class UndecidedWarning(UserWarning):
    """A result was returned, but a bound on it did not close."""


class KeywordError(TypeError, ValueError):
    """An unknown keyword or a value of the wrong type.

    Python calls this a TypeError. To the program it is bad input like any other.
    """


@contextlib.contextmanager
def reworded() -> Iterator[None]:
    """Raises the program's errors with keywords in place of options."""
    try:
        yield
    except (ValueError, _core.WorkLimitError) as error:
        raise type(error)(in_python(str(error))) from None


@contextlib.contextmanager
def relayed_messages() -> Iterator[_core.Messages]:
    """Also turns the program's messages into warnings, at the line that called the package."""
    messages = _core.Messages()
    try:
        with reworded():
            yield messages
    finally:
        for message in messages.warnings:
            # The caller knows what a graph or a table holds, unless some of it was ignored.
            if not message.startswith("<network>: read") or "; ignored: " in message:
                warnings.warn(in_python(message), InputWarning, stacklevel=4)
    for message in messages.doubts:
        warnings.warn(in_python(message), UndecidedWarning, stacklevel=4)


def optional_module(name: str, purpose: str) -> ModuleType:
    try:
        return importlib.import_module(name)
    except ImportError as error:
        package = name.partition(".")[0]
        raise ImportError(f"{purpose} needs {package}; install it with pip or apt") from error
