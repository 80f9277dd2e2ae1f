"""The result of `verify`."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _core
from ._canvas import Style
from ._fields import Code, Family, Floats, Integers, Node, Record, Scheme, Verdict
from ._graphs import Findings
from ._plot_fields import draw_rates
from ._result import NetworkResult
from ._tables import Row, cells, entries, frame_of_csv
from .network import Link
from .rates import SlotKind
from .streams import Percentiles, delay_cells, draw_delays

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


@dataclass(frozen=True, kw_only=True)
class Margin(Record):
    """The clean packets a period that are needed, and the fewest over all offsets."""

    needed: int
    #: Random sequences have neither.
    worst: int | None = None
    combinations: int | None = None
    #: False if `worst` is only a bound.
    attained: bool = True


@dataclass(frozen=True, kw_only=True)
class LinkMargin(Margin, Link):
    #: For random sequences: the clean packets of a frame by the formula, and the fewest in a trial.
    mean: float | None = None
    fewest_met: int | None = None


@dataclass(frozen=True, kw_only=True)
class NodeMargin(Margin):
    node: Node


@dataclass(frozen=True, kw_only=True)
class Backlog(Record):
    node: Node
    packets: int


@dataclass(frozen=True, kw_only=True, eq=False)
class Check(Record):
    """One point. It is true if it was confirmed."""

    scheme: Scheme
    confirmed: bool
    verdict: Verdict
    reason: str | None = None
    #: Where it failed.
    link: Link | None = None
    node: Node | None = None
    caveats: tuple[str, ...]
    replay: str | None = None
    tolerance: float
    target: Floats
    required: Floats
    achieved: Floats
    delivered: Floats | None = None
    simulated: bool
    packets_checked: int
    packet_errors: int
    duty_factors: Floats | None = None

    # Of a coded scheme:
    duty_fractions: tuple[Fraction, ...]
    family: Family | None = None
    loosened_from: float | None = None
    code: Code | None = None
    period: int | None = None
    stretch: int | None = None
    span: int | None = None
    headers: bool | None = None
    async_: bool | None = None
    shift_invariant: bool | None = None
    trials: int | None = None
    failed_trials: int | None = None
    offsets: str | None = None
    packets: Integers | None = None
    links: tuple[LinkMargin, ...]
    either_side: tuple[NodeMargin, ...]
    delay_slots: Floats | None = None
    buffer_packets: Integers | None = None
    promised_delay_slots: Integers | None = None
    promised_buffer_packets: Integers | None = None
    frame_slots: int | None = None
    frame_error: float | None = None
    codeword_error: float | None = None
    whole_frame_error: float | None = None
    burst: float | None = None
    window_slots: float | None = None
    worst_window: Floats | None = None
    #: None for a node that never pauses.
    longest_burst_slots: tuple[int | None, ...] | None = None
    frames: int | None = None
    frames_lost: int | None = None

    # Of TDMA:
    schedule: tuple[SlotKind, ...]
    collisions: int | None = None

    # Of ALOHA:
    slots: int | None = None
    confidence: float | None = None
    #: A row (low, high) for each source.
    intervals: Floats | None = None
    offered: Floats | None = None
    backlog: Backlog | None = None

    # Of the stream code:
    window: int | None = None
    drift: float | None = None
    restarts: int | None = None
    max_delay_slots: int | None = None
    slot_seconds: float | None = None
    payload_bytes: int | None = None
    header_bytes: int | None = None
    required_delivery: float | None = None
    packets_offered: Integers | None = None
    raised_rates: Floats | None = None
    delivery: Floats | None = None
    #: The lower end of its confidence interval.
    delivery_bound: Floats | None = None
    delay_percentiles: tuple[Percentiles | None, ...]
    airtime: Floats | None = None
    dropped: Integers | None = None

    def __bool__(self) -> bool:
        return self.confirmed

    @classmethod
    def _arrange(cls, document: dict[str, Any]) -> dict[str, Any]:
        # The coded schemes state exact fractions, and ALOHA real numbers.
        stated = document.get("duty_factors", [])
        exact = [Fraction(duty) for duty in stated if isinstance(duty, str)]
        return document | {"duty_factors": exact, "duty_fractions": exact} if exact else document


def _stream_row(check: Check, index: int) -> Row:
    row: Row = {"scheme": check.scheme, "source": index + 1, "rate": check.target[index]}
    row |= entries(check, "delivery delivery_bound", index)
    row |= delay_cells(check.delay_percentiles[index])
    return row | cells(check, "verdict confirmed packets_checked packet_errors window trials")


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Verification(NetworkResult):
    """It is true if it was confirmed."""

    confirmed: bool
    verdict: Verdict
    seed: int
    #: One, or those of a region.
    points: tuple[Check, ...]

    def trace_frame(self) -> "DataFrame":
        """What each node sent and heard in one trial. A region's has no rows."""
        return frame_of_csv(self._render(_core.Format.trace))

    def __iter__(self) -> Iterator[Check]:
        return iter(self.points)

    def __len__(self) -> int:
        return len(self.points)

    def __getitem__(self, index: int) -> Check:
        return self.points[index]

    def _decisive(self) -> Check:
        return next((check for check in self if not check), self.points[0])

    def _findings(self) -> Findings:
        check = self._decisive()
        return Findings(
            whole=cells(check, "scheme verdict"),
            by_node={"duty_factor": check.duty_factors, "buffer_packets": check.buffer_packets},
            rates=check.achieved if check.simulated else None,
            bottlenecks=frozenset(place for place in (check.link, check.node) if place is not None),
        )

    def _draw_fields(self, ax: "Axes | None", style: Style) -> "Axes":
        check = self._decisive()
        if check.delay_percentiles:
            return draw_delays(check.delay_percentiles, ax, style)
        rates = {"required": check.required, "achieved": check.achieved}
        return draw_rates(self.network, rates, ax, style, f"{check.scheme}, {check.verdict}: rates")

    def _rows(self) -> Iterator[Row]:
        for number, check in enumerate(self, 1):
            measured = "achieved delivered delay_slots" if check.simulated else ""
            for index, source in enumerate(self.network.sources):
                if check.delay_percentiles:
                    yield _stream_row(check, index) | {"name": source.name}
                    continue
                yield {
                    "scheme": check.scheme,
                    "point": number,
                    "source": index + 1,
                    "source_name": source.name,
                    **entries(check, "target required", index),
                    **entries(check, measured, index),
                    **cells(check, "verdict confirmed packets_checked packet_errors code"),
                    "seed": self.seed,
                }
