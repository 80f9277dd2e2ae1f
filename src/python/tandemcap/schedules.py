"""The results of `sequences` and `plan`."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, NoReturn

from . import _core
from ._canvas import Style
from ._errors import optional_module
from ._fields import Bits, Code, Family, Floats, Integers, Node, Record, Scheme, columns
from ._graphs import Findings
from ._keywords import in_python
from ._plot_fields import draw_curves
from ._result import NetworkResult, Result
from ._tables import Row, cells, entries, frame_of_csv
from .network import Network

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


@dataclass(frozen=True, kw_only=True, eq=False)
class Witness(Record):
    count: int
    throughput: float
    offsets: Integers
    #: True if the count is a proved bound, which the offsets need not reach.
    bound: bool = False


@dataclass(frozen=True, kw_only=True, eq=False)
class CountRange(Record):
    """The fewest and the most clean slots, over all offsets of `nodes`."""

    nodes: tuple[Node, ...]
    worst: Witness
    best: Witness
    combinations: int


@dataclass(frozen=True, kw_only=True, eq=False)
class Violation(CountRange):
    #: True if the count is of a link's clean packets, and not of slots in which all `nodes` send.
    link: bool = False


@dataclass(frozen=True, kw_only=True)
class Mean(Record):
    count: float
    throughput: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Distribution(Record):
    """The `shares` of the offsets at which a link has each of the `counts`."""

    method: Literal["exact", "sample"]
    samples: int | None = None
    counts: Integers
    shares: Floats


@dataclass(frozen=True, kw_only=True, eq=False)
class LinkCounts(CountRange):
    from_: Node
    to: Node
    mean: Mean | None = None
    distribution: Distribution | None = None
    sure_of_packet: bool | None = None


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Sequences(Result):
    period: int
    #: A row for each node, and a column for each slot.
    sequences: Bits
    duty_factors: tuple[Fraction, ...]
    family: str | None = None
    interference: int = 1
    #: This and the rest come with `check`.
    shift_invariant: bool | None = None
    violation: Violation | None = None
    #: Whether every link has a clean packet in each period. None if that is not known.
    sure_of_packet: bool | None = None
    cross_correlations: Integers | None = None
    network: Network | None = None
    bidirectional: bool | None = None
    seed: int | None = None
    links: tuple[LinkCounts, ...]

    def __iter__(self) -> Iterator[Bits]:
        return iter(self.sequences)

    def __len__(self) -> int:
        return len(self.sequences)

    def link_frame(self) -> "DataFrame":
        """The CSV of a check, with each link's counts."""
        if not self.links:
            raise ValueError("only a check has links; pass this result to sequences(check=...)")
        return frame_of_csv(self._render(_core.Format.csv))

    def to_frame(self) -> "DataFrame":
        """A row for each slot, and a column for each node."""
        pandas = optional_module("pandas", "a table")
        return pandas.DataFrame(
            self.sequences.T.astype(int),
            index=pandas.RangeIndex(self.period, name="slot"),
            columns=pandas.RangeIndex(1, len(self.sequences) + 1, name="node"),
        )


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class PlanResult(NetworkResult):
    """What `plan` was asked."""

    scheme: Scheme
    async_: bool
    frame_error: float | None = None
    #: The same as `frame_error`.
    codeword_error: float | None = None
    burst: float | None = None
    slot_seconds: float | None = None
    payload_bytes: int | None = None
    window_slots: float | None = None
    window_seconds: float | None = None


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class StreamRequest(PlanResult):
    """What more the stream code was asked. Beside a block code these are None."""

    code: Code | None = None
    #: The share of each source's packets that must arrive.
    delivery: float | None = None
    drift: float | None = None
    restarts: int | None = None
    max_delay_slots: int | None = None
    header_bytes: int | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class RandomSequences(Record):
    """Each node sends in so many slots of each block, which a hash of its key picks."""

    blocks: Integers
    weights: Integers
    keys: Integers


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Plan(PlanResult):
    code: Code
    period: int
    stretch: int
    span: int
    headers: bool
    header_bytes: int
    family: Family | None = None
    frame_slots: int | None = None
    random: RandomSequences | None = None
    whole_frame_error: float | None = None
    tolerance: float | None = None
    loosened_from: float | None = None
    #: Of the rates that were aimed at.
    share: float | None = None
    # For each source:
    rates: Floats
    bits_per_second: Floats | None = None
    delay_slots: Integers
    delay_seconds: Floats | None = None
    # For each node:
    buffer_packets: Integers
    buffer_bytes: Integers | None = None
    listening: Floats
    duty_factors: tuple[Fraction, ...]
    sequences: Bits
    #: The most of `window_slots` in which it sends.
    worst_window: Floats | None = None
    #: None for a node that never pauses.
    longest_burst_slots: tuple[int | None, ...]

    start_up_slots: int
    start_up_seconds: float | None = None

    def _findings(self) -> Findings:
        by_node: dict[str, Iterable[object]] = {
            "duty_factor": [float(duty) for duty in self.duty_factors],
            "buffer_packets": self.buffer_packets,
            "listening": self.listening,
        }
        return Findings(whole=cells(self, "scheme code period"), by_node=by_node, rates=self.rates)


@dataclass(frozen=True, kw_only=True, eq=False)
class Stop(Record):
    """One plan of a frontier, without its sequences."""

    period: int
    stretch: int
    span: int
    code: Code
    family: Family | None = None
    frame_slots: int | None = None
    share: float
    busiest: float
    #: This and the next two are of the node that needs most.
    buffer_packets: int | None = None
    buffer_bytes: int | None = None
    worst_window: float | None = None
    #: The line that gives this plan in a shell.
    command: str | None = None
    rates: Floats
    bits_per_second: Floats | None = None
    delay_slots: Integers
    delay_seconds: Floats | None = None


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Frontier(PlanResult):
    """The plans that no other beats. Arrays have a row a plan, and matrices a column a source."""

    period: Integers
    stretch: Integers
    span: Integers
    code: tuple[Code, ...]
    family: tuple[Family, ...]
    frame_slots: Integers | None = None
    share: Floats
    busiest: Floats
    buffer_packets: Integers | None = None
    buffer_bytes: Integers | None = None
    worst_window: Floats | None = None
    command: tuple[str, ...]
    rates: Floats
    bits_per_second: Floats | None = None
    delay_slots: Integers
    delay_seconds: Floats | None = None
    #: The same, a plan at a time, as a loop gives them.
    frontier: tuple[Stop, ...]

    @classmethod
    def _arrange(cls, document: dict[str, Any]) -> dict[str, Any]:
        return columns(document, "frontier")

    def __iter__(self) -> Iterator[Stop]:
        return iter(self.frontier)

    def __len__(self) -> int:
        return len(self.frontier)

    def __getitem__(self, index: int) -> Stop:
        return self.frontier[index]

    def _draw_fields(self, ax: "Axes | None", style: Style) -> "Axes":
        curves = {"plans": (self.delay_slots.max(axis=1), self.rates.max(axis=1))}
        return draw_curves(curves, ("Worst delay (slots)", "Rate (packets per slot)"), ax, style)

    def _rows(self) -> Iterator[Row]:
        for number, stop in enumerate(self, 1):
            for index, source in enumerate(self.network.sources):
                yield {
                    "plan": number,
                    **cells(stop, "period stretch span code family share busiest buffer_packets"),
                    "source": index + 1,
                    "name": source.name,
                    "rate": stop.rates[index],
                    **entries(stop, "bits_per_second delay_slots delay_seconds", index),
                }


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class NoPlan(StreamRequest):
    """Nothing meets the rates or the limit. It is false, and has nothing to save or draw."""

    reason: str
    deliverable_rates: Floats | None = None
    least_period: int | None = None
    least_delay_slots: int | None = None
    least_buffer_packets: int | None = None

    def _refuse(self) -> NoReturn:
        raise ValueError(f"there is no plan: {in_python(self.reason)}")

    def save(self, path: str | os.PathLike[str]) -> NoReturn:
        self._refuse()

    def to_frame(self) -> NoReturn:
        self._refuse()

    def plot(self, ax: "Axes | None" = None, **style: Any) -> NoReturn:
        self._refuse()
