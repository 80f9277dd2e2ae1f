"""Which class a result's JSON is of."""

from typing import Any

from ._result import Result
from .checks import Verification
from .curves import Region, Sweep
from .rates import Rates
from .schedules import Frontier, NoPlan, Plan, Sequences

KINDS: dict[str, type[Result]] = {
    "tandemcap/rate": Rates,
    "tandemcap/region": Region,
    "tandemcap/sweep": Sweep,
    "tandemcap/sequences": Sequences,
    "tandemcap/plan": Plan,
    "tandemcap/verify": Verification,
}


def kind_of(document: dict[str, Any]) -> type[Result]:
    kind = KINDS[document["format"]]
    if kind is Plan and "frontier" in document:
        return Frontier
    if kind is Plan and "reason" in document:
        return NoPlan
    return kind
