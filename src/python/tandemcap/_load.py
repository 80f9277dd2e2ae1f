"""Results from their JSON files."""

import json
import os
from pathlib import Path
from typing import Any

from . import _core, _fields
from ._errors import relayed_messages
from ._kinds import KINDS, kind_of
from ._result import Result
from .schedules import Frontier, NoPlan
from .streams import StreamFrontier

NEWEST_VERSION = 3


def _status(document: dict[str, Any]) -> str:
    """What the command's exit status was."""
    verdict = document.get("verdict", "confirmed")
    if verdict == "refuted" or "reason" in document or document.get("shift_invariant") is False:
        return "refuted"
    settled = document.get("certified", True) and document.get("shift_invariant", True)
    return "done" if verdict == "confirmed" and settled else "undecided"


def load(path: str | os.PathLike[str]) -> Any:
    """Reads a result that `save` or the command line stored as JSON, of any release.

    Returns
    -------
    Result
        Of the class that its command returns, with the file's own numbers. Its fields,
        `to_frame` and `plot` work as ever. What the file does not hold, such as the trace of a
        verification, raises ValueError.

    Examples
    --------
    >>> import tandemcap
    >>> tandemcap.plan("two-way:4").save("plan.json")
    >>> tandemcap.load("plan.json").period
    27
    """
    name = os.fsdecode(path).encode(errors="backslashreplace").decode()
    content = Path(path).read_bytes()
    try:
        text = content.decode(json.detect_encoding(content))
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"{name} is not JSON ({error}); give a result's .json file") from None
    if not isinstance(document, dict) or str(document.get("format")) not in KINDS:
        raise ValueError(f"{name} is not a result; a network file goes to rate() as it is")
    if document.get("version") not in range(1, NEWEST_VERSION + 1):
        raise ValueError(f"{name} has version {document.get('version')}; update tandemcap")
    kind: type[Result] = kind_of(document)
    command = (
        "" if kind in (Frontier, StreamFrontier, NoPlan) else document["format"].partition("/")[2]
    )
    with relayed_messages() as messages:
        outcome = _core.reopen(command, text, name, messages)
    beside = {"status": _status(document), "_outcome": outcome, "_path": name}
    try:
        return _fields.load(kind, document | beside)
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise ValueError(f"{name} is not a whole {document['format']} result: {error}") from None
