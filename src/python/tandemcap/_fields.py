"""Fills dataclasses from the program's JSON, as their annotations say."""

import dataclasses
import functools
import types
import typing
from fractions import Fraction
from typing import Annotated, Any, ClassVar, TypeVar

import numpy as np
import numpy.typing as npt

# Each states its dtype again, since what NDArray expands to differs between releases of NumPy.
Floats = Annotated[npt.NDArray[np.float64], np.float64]
Integers = Annotated[npt.NDArray[np.int64], np.int64]
Booleans = Annotated[npt.NDArray[np.bool_], np.bool_]
Bits = Annotated[npt.NDArray[np.uint8], np.uint8]

#: A node's name, or where the nodes have none its number from 1.
Node = int | str


#: The classes that extend a generated one. Its module cannot import them, but names them in hints.
_EXTENDED: dict[str, type] = {}


class Record:
    """A JSON object. A field is named as its key, with "_" after a word that Python reserves."""

    #: Of a list of objects, if the record has a column for each of their keys.
    _rows_key: ClassVar[str | None] = None

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if cls.__bases__[0].__name__ == f"{cls.__name__}Fields":
            _EXTENDED[cls.__name__] = cls

    @classmethod
    def _arrange(cls, document: dict[str, Any]) -> dict[str, Any]:
        """For a record whose fields are laid out otherwise than its JSON."""
        rows = document[cls._rows_key] if cls._rows_key else None
        if not rows:
            return document
        return {name: [row.get(name) for row in rows] for name in rows[0]} | document


RecordT = TypeVar("RecordT", bound=Record)


@functools.cache
def _hints(kind: type) -> dict[str, Any]:
    hints = typing.get_type_hints(kind, localns=_EXTENDED, include_extras=True)
    return {field.name: hints[field.name] for field in dataclasses.fields(kind)}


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
    for name, hint in _hints(typing.cast(type, kind)).items():
        key = name.rstrip("_")
        if key in fields or typing.get_origin(hint) is tuple:
            values[name] = _convert(hint, fields.get(key))
    return kind(**values)
