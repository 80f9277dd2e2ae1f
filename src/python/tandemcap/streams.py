"""The results of `plan` for the stream code. Their figures are measured, and no guarantee."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from ._canvas import Style
from ._fields import Floats, Integers, Record, columns
from ._graphs import Findings
from ._plot_fields import draw_curves
from ._tables import Row, cells, entries
from .schedules import StreamRequest

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PERCENTILES = {"median": "median", "p99": "99th percentile", "max": "maximum"}


@dataclass(frozen=True, kw_only=True)
class Percentiles(Record):
    """Of one source's delay, in slots."""

    median: float
    p99: float
    max: float


def delay_cells(delay: Percentiles | None) -> Row:
    return {f"{name}_delay_slots": getattr(delay, name, np.nan) for name in PERCENTILES}


def percentile_curves(delays: Iterable[Percentiles | None]) -> dict[str, Floats]:
    """A silent source has NaN."""
    table = np.array([[getattr(delay, name, np.nan) for name in PERCENTILES] for delay in delays])
    return dict(zip(PERCENTILES.values(), table.T))


def draw_delays(delays: tuple[Percentiles | None, ...], ax: "Axes | None", style: Style) -> "Axes":
    sources = np.arange(len(delays)) + 1
    curves = {name: (sources, slots) for name, slots in percentile_curves(delays).items()}
    ax = draw_curves(curves, ("Source", "Measured delay (slots)"), ax, style)
    ax.locator_params(axis="x", integer=True)
    return ax


@dataclass(frozen=True, kw_only=True, eq=False)
class Test(Record):
    """The simulation by which the planner chose."""

    trials: int
    slots: int
    confidence: float
    # For each source:
    packets_offered: Integers
    delivery: Floats
    delivery_bound: Floats
    raised_rates: Floats | None = None
    # For each node:
    airtime: Floats
    dropped: Integers


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class StreamChoice(Record):
    """What the planner chose."""

    window: int
    queue: int
    # For each source:
    rates: Floats
    bits_per_second: Floats | None = None
    delay_percentiles: tuple[Percentiles | None, ...]
    # For each node:
    duty_factors: tuple[Fraction, ...]
    paces: Integers
    repairs: Integers
    buffer_bytes: Integers | None = None
    worst_window: Floats | None = None
    longest_burst_slots: tuple[int | None, ...]

    tested: Test | None = None

    def _source_rows(self) -> Iterator[Row]:
        for index, rate in enumerate(self.rates):
            delay = self.delay_percentiles[index] if self.delay_percentiles else None
            row: Row = {"window": self.window, "source": index + 1, "rate": rate}
            row |= entries(self, "bits_per_second", index)
            row |= entries(self.tested, "delivery delivery_bound", index)
            yield row | delay_cells(delay)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class StreamPlan(StreamRequest, StreamChoice):
    """`save("node.h")` writes the node in C."""

    def _findings(self) -> Findings:
        by_node: dict[str, Iterable[object] | None] = {
            "duty_factor": [float(duty) for duty in self.duty_factors],
            "buffer_bytes": self.buffer_bytes,
        }
        return Findings(whole=cells(self, "code window"), by_node=by_node, rates=self.rates)

    def _draw_fields(self, ax: "Axes | None", style: Style) -> "Axes":
        return draw_delays(self.delay_percentiles or (None,) * len(self.rates), ax, style)

    def _rows(self) -> Iterator[Row]:
        """A row for each source, and for each node without one."""
        at_node = defaultdict(list)
        for source, row in zip(self.network.sources, self._source_rows()):
            at_node[source.from_].append(row)
        for node, duty in zip(self.network.node_names, self.duty_factors):
            own: Row = {"node": node, "window": self.window, "duty_factor": float(duty)}
            yield from (own | row for row in at_node[node] or [{}])


@dataclass(frozen=True, kw_only=True, eq=False)
class StreamStop(StreamChoice):
    code: str
    window_slots: float | None = None
    busiest: float
    #: The line that gives this plan in a shell.
    command: str


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class StreamFrontier(StreamRequest):
    """Rate against delay. Arrays have a row a plan, and matrices a column a source."""

    window: Integers
    rates: Floats
    busiest: Floats
    command: tuple[str, ...]
    #: All their figures, a plan at a time, as a loop gives them.
    frontier: tuple[StreamStop, ...]

    @classmethod
    def _arrange(cls, document: dict[str, Any]) -> dict[str, Any]:
        return columns(document, "frontier")

    def __iter__(self) -> Iterator[StreamStop]:
        return iter(self.frontier)

    def __len__(self) -> int:
        return len(self.frontier)

    def __getitem__(self, index: int) -> StreamStop:
        return self.frontier[index]

    def _draw(self, ax: "Axes | None", style: Style) -> "Axes":
        delays = [percentile_curves(stop.delay_percentiles) for stop in self]
        curves = {
            name: ([np.nanmax(delay[name]) for delay in delays], self.rates.max(axis=1))
            for name in (PERCENTILES["median"], PERCENTILES["p99"])
        }
        return draw_curves(curves, ("Measured delay (slots)", "Rate (packets per slot)"), ax, style)

    def _rows(self) -> Iterator[Row]:
        for number, stop in enumerate(self, 1):
            first: Row = {"plan": number}
            yield from (first | row for row in stop._source_rows())
