"""Which class a result's JSON is of."""

from typing import Any

from ._result import Result
from .checks import Verification
from .comparisons import Comparison
from .curves import Region, Sweep
from .rates import Rates
from .schedules import Frontier, NoPlan, Plan, Sequences
from .streams import StreamFrontier, StreamPlan

KINDS: dict[str, type[Result]] = {
    "tandemcap/rate": Rates,
    "tandemcap/region": Region,
    "tandemcap/sweep": Sweep,
    "tandemcap/sequences": Sequences,
    "tandemcap/plan": Plan,
    "tandemcap/verify": Verification,
    "tandemcap/compare": Comparison,
}


def kind_of(document: dict[str, Any]) -> type[Result]:
    kind = KINDS[document["format"]]
    if kind is not Plan:
        return kind
    if "reason" in document:
        return NoPlan
    stream = document.get("code") == "stream"
    if "frontier" in document:
        return StreamFrontier if stream else Frontier
    return StreamPlan if stream else Plan
