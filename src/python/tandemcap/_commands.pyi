# A test holds these keywords and their kinds to the program's tables of options.
import datetime
import os
from collections.abc import Hashable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypeAlias, overload

import numpy as np
import numpy.typing as npt
from networkx import Graph
from pandas import DataFrame

from ._result import Result
from .checks import Verification
from .comparisons import Comparison
from .curves import Region, Sweep
from .network import Network
from .rates import Rates
from .schedules import Frontier, NoPlan, Plan, Sequences
from .streams import StreamFrontier, StreamPlan

# A string is read as on the command line, so "10%", "4/27" and "6/min" work too.
_Integer: TypeAlias = int | np.integer[Any] | str
_Number: TypeAlias = _Integer | float | Fraction | Decimal | np.floating[Any]
_Numbers: TypeAlias = _Number | Sequence[_Number] | npt.NDArray[Any]
_Groups: TypeAlias = _Numbers | Sequence[_Numbers]
_Lengths: TypeAlias = _Integer | Sequence[_Integer] | npt.NDArray[Any]
_Time: TypeAlias = str | datetime.timedelta | np.timedelta64
_Slots: TypeAlias = _Integer | _Time
_Variation: TypeAlias = str | Mapping[str, _Numbers]
_Names: TypeAlias = str | Sequence[str]
_Path: TypeAlias = str | os.PathLike[str]
_Paths: TypeAlias = _Path | Sequence[_Path]
_Document: TypeAlias = _Path | Mapping[str, Any] | Result
_Network: TypeAlias = _Document | Network | Graph | DataFrame
_Survey: TypeAlias = _Path | DataFrame
_Schedule: TypeAlias = _Document | Sequence[str | Sequence[int]] | npt.NDArray[Any] | DataFrame

def rate(
    network: _Network,
    *,
    scheme: _Names | None = ...,
    direction: _Numbers | None = ...,
    objective: str | None = ...,
    solver: str | None = ...,
    traffic: str | None = ...,
    hub: Hashable | None = ...,
    drop_unreachable: bool = ...,
    range: _Number | None = ...,
    weights: str | None = ...,
    loss: _Groups | None = ...,
    loss_from: _Survey | None = ...,
    interference: _Integer | None = ...,
    max_duty: _Number | None = ...,
    duty_window: _Slots | None = ...,
    width: str | None = ...,
    output: _Paths | None = ...,
    threads: _Integer | None = ...,
) -> Rates: ...
def region(
    network: _Network,
    *,
    scheme: _Names | None = ...,
    points: _Integer | None = ...,
    spacing: str | None = ...,
    axes: _Groups | None = ...,
    solver: str | None = ...,
    traffic: str | None = ...,
    hub: Hashable | None = ...,
    drop_unreachable: bool = ...,
    range: _Number | None = ...,
    weights: str | None = ...,
    loss: _Groups | None = ...,
    loss_from: _Survey | None = ...,
    interference: _Integer | None = ...,
    max_duty: _Number | None = ...,
    duty_window: _Slots | None = ...,
    width: str | None = ...,
    output: _Paths | None = ...,
    threads: _Integer | None = ...,
) -> Region: ...
def sequences(
    *,
    duty: _Numbers | None = ...,
    common_denominator: bool = ...,
    check: _Schedule | None = ...,
    interference: _Integer | None = ...,
    layout: _Names | None = ...,
    width: str | None = ...,
    output: _Paths | None = ...,
    threads: _Integer | None = ...,
) -> Sequences: ...
@overload
def plan(
    network: _Network,
    *,
    frontier: Literal[False] = ...,
    scheme: _Names | None = ...,
    direction: _Numbers | None = ...,
    objective: str | None = ...,
    rates: _Numbers | None = ...,
    tolerance: _Number | None = ...,
    max_period: _Slots | None = ...,
    max_delay: _Slots | None = ...,
    max_buffer: _Integer | None = ...,
    async_: bool = ...,
    frame_error: _Number | None = ...,
    slot: _Time | None = ...,
    payload: _Integer | None = ...,
    prefix: str | None = ...,
    headers: bool = ...,
    sequences: _Schedule | None = ...,
    layout: _Names | None = ...,
    drift: _Number | None = ...,
    burst: _Number | None = ...,
    restarts: _Integer | None = ...,
    traffic: str | None = ...,
    hub: Hashable | None = ...,
    drop_unreachable: bool = ...,
    range: _Number | None = ...,
    weights: str | None = ...,
    loss: _Groups | None = ...,
    loss_from: _Survey | None = ...,
    interference: _Integer | None = ...,
    max_duty: _Number | None = ...,
    duty_window: _Slots | None = ...,
    width: str | None = ...,
    output: _Paths | None = ...,
    threads: _Integer | None = ...,
) -> Plan | NoPlan: ...
@overload
def plan(
    network: _Network,
    *,
    frontier: Literal[True],
    scheme: _Names | None = ...,
    direction: _Numbers | None = ...,
    objective: str | None = ...,
    rates: _Numbers | None = ...,
    tolerance: _Number | None = ...,
    max_period: _Slots | None = ...,
    max_delay: _Slots | None = ...,
    max_buffer: _Integer | None = ...,
    async_: bool = ...,
    frame_error: _Number | None = ...,
    slot: _Time | None = ...,
    payload: _Integer | None = ...,
    prefix: str | None = ...,
    headers: bool = ...,
    sequences: _Schedule | None = ...,
    layout: _Names | None = ...,
    drift: _Number | None = ...,
    burst: _Number | None = ...,
    restarts: _Integer | None = ...,
    traffic: str | None = ...,
    hub: Hashable | None = ...,
    drop_unreachable: bool = ...,
    range: _Number | None = ...,
    weights: str | None = ...,
    loss: _Groups | None = ...,
    loss_from: _Survey | None = ...,
    interference: _Integer | None = ...,
    max_duty: _Number | None = ...,
    duty_window: _Slots | None = ...,
    width: str | None = ...,
    output: _Paths | None = ...,
    threads: _Integer | None = ...,
) -> Frontier | NoPlan: ...
def verify(
    network: _Network | None = ...,
    *,
    region: _Document | None = ...,
    plan: _Document | None = ...,
    scheme: _Names | None = ...,
    direction: _Numbers | None = ...,
    objective: str | None = ...,
    rates: _Numbers | None = ...,
    tolerance: _Number | None = ...,
    duty: _Numbers | None = ...,
    sequences: _Schedule | None = ...,
    common_denominator: bool = ...,
    offsets: _Numbers | None = ...,
    trials: _Integer | None = ...,
    seed: _Integer | None = ...,
    preamble: str | None = ...,
    async_: bool = ...,
    stretch: _Integer | None = ...,
    frame_error: _Number | None = ...,
    headers: bool = ...,
    slot: _Time | None = ...,
    max_slots: _Integer | None = ...,
    trace: _Path | None = ...,
    layout: _Names | None = ...,
    drift: _Number | None = ...,
    burst: _Number | None = ...,
    restarts: _Integer | None = ...,
    traffic: str | None = ...,
    hub: Hashable | None = ...,
    drop_unreachable: bool = ...,
    range: _Number | None = ...,
    weights: str | None = ...,
    loss: _Groups | None = ...,
    loss_from: _Survey | None = ...,
    interference: _Integer | None = ...,
    max_duty: _Number | None = ...,
    duty_window: _Slots | None = ...,
    width: str | None = ...,
    output: _Paths | None = ...,
    threads: _Integer | None = ...,
) -> Verification: ...
def sweep(
    family: _Network,
    *,
    nodes: _Lengths | None = ...,
    scheme: _Names | None = ...,
    traffic: str | None = ...,
    hub: Hashable | None = ...,
    drop_unreachable: bool = ...,
    range: _Number | None = ...,
    weights: str | None = ...,
    loss: _Groups | None = ...,
    loss_from: _Survey | None = ...,
    interference: _Integer | None = ...,
    max_duty: _Number | None = ...,
    duty_window: _Slots | None = ...,
    width: str | None = ...,
    output: _Paths | None = ...,
    threads: _Integer | None = ...,
) -> Sweep: ...
