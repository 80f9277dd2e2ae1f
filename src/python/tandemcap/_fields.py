"""Fills dataclasses from the program's JSON, as their annotations say."""

import dataclasses
import types
import typing
from fractions import Fraction
from typing import Annotated, Any, Literal, TypeVar

import numpy as np
import numpy.typing as npt

# Each states its dtype again, since what NDArray expands to differs between releases of NumPy.
Floats = Annotated[npt.NDArray[np.float64], np.float64]
Integers = Annotated[npt.NDArray[np.int64], np.int64]
Booleans = Annotated[npt.NDArray[np.bool_], np.bool_]
Bits = Annotated[npt.NDArray[np.uint8], np.uint8]

#: A node's name, or where the nodes have none its number from 1.
Node = int | str
Scheme = Literal[
    "capacity",
    "outer",
    "nested",
    "nc-aloha",
    "slotted-aloha",
    "pure-aloha",
    "blind-aloha",
    "tdma",
    "nc-tdma",
    "stream",
]
Code = Literal["nested", "steered", "stream"]
Family = Literal["classes", "spaced", "random", "given", "prime", "extended-prime", "crt"]
Verdict = Literal["confirmed", "refuted", "undecided", "bound"]


class Record:
    """A JSON object. A field is named as its key, with "_" after a word that Python reserves."""

    @classmethod
    def _arrange(cls, document: dict[str, Any]) -> dict[str, Any]:
        """For a record whose fields are laid out otherwise than its JSON."""
        return document


RecordT = TypeVar("RecordT", bound=Record)


def columns(document: dict[str, Any], key: str) -> dict[str, Any]:
    """Adds a list for each key of a list of objects."""
    rows = document[key]
    return {name: [row.get(name) for row in rows] for name in (rows[0] if rows else ())} | document


def _array(value: Any, dtype: Any) -> Any:
    if dtype is np.uint8:
        digits = np.frombuffer("".join(value).encode(), dtype=np.uint8)
        return (digits - ord("0")).reshape(len(value), -1)
    return np.array(value, dtype=dtype)


def _convert(hint: Any, value: Any) -> Any:
    if isinstance(value, Record):
        return value
    origin, parts = typing.get_origin(hint), typing.get_args(hint)
    if origin in (typing.Union, types.UnionType):
        if value is None:
            return None
        lists = [part for part in parts if typing.get_origin(part) in (tuple, Annotated)]
        return _convert(lists[0] if lists and isinstance(value, list) else parts[0], value)
    if hint is Any and isinstance(value, list):
        return tuple(_convert(Any, item) for item in value)
    if origin is tuple:
        return tuple(_convert(parts[0], item) for item in value or ())
    if origin is Annotated:
        return _array(value, parts[1])
    if hint in (float, Fraction):
        return hint(value)
    if origin is None and isinstance(hint, type) and issubclass(hint, Record):
        return load(hint, value)
    return value


def load(kind: type[RecordT], document: dict[str, Any]) -> RecordT:
    """A key that the JSON leaves out gives the field's default, None or an empty tuple."""
    fields = kind._arrange(document)
    values = {}
    for field in dataclasses.fields(kind):
        name, hint, key = field.name, field.type, field.name.rstrip("_")
        if key in fields or typing.get_origin(hint) is tuple:
            values[name] = _convert(hint, fields.get(key))
    return kind(**values)
