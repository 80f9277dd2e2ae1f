"""Results as pandas tables."""

import io
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from ._errors import optional_module

if TYPE_CHECKING:
    from pandas import DataFrame

Row = dict[str, object]


def frame_of_csv(text: str) -> "DataFrame":
    pandas = optional_module("pandas", "a table")
    header = text.partition("\n")[0].split(",")
    # A source may be called "NA" or "007", and an axis is "1" as well as "1+2".
    words = [name for name in header if "name" in name or name.startswith("sources_")]
    frame = pandas.read_csv(
        io.StringIO(text),
        float_precision="round_trip",
        dtype=dict.fromkeys(words, str),
        keep_default_na=False,
        na_values={name: [""] for name in header if name not in words},
    )
    for name in words:
        # The apostrophe is there only to keep a spreadsheet from running the name.
        frame[name] = frame[name].str.replace(r"^'(?=\s*[-=+@])", "", regex=True)
    return frame


def frame_of_rows(rows: Iterable[Row]) -> "DataFrame":
    return optional_module("pandas", "a table").DataFrame(list(rows))


def with_constants(frame: "DataFrame", constants: Mapping[str, object]) -> "DataFrame":
    return frame.assign(**{name: cell for name, cell in constants.items() if name not in frame})


def cells(record: object, names: str) -> Row:
    """Those of the record's fields that it has a value for."""
    found = ((name, getattr(record, name, None)) for name in names.split())
    return {name: value for name, value in found if value is not None}


def entries(record: object, names: str, index: int) -> Row:
    """One entry of each of those lists."""
    lists = cells(record, names).items()
    return {name: values[index] for name, values in lists}  # type: ignore[index]


def numbered(prefix: str, values: Iterable[object]) -> Row:
    return {f"{prefix}_{number}": value for number, value in enumerate(values, 1)}
