"""The result of `compare`."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from ._canvas import Style
from ._fields import Booleans, Floats, Node, Record, Scheme
from ._plot_fields import draw_curves
from ._result import BySchemes, NetworkResult
from ._tables import Row, cells

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, kw_only=True, eq=False)
class Delays(Record):
    """In slots, each of the source for which it is greatest. An interval is (low, high)."""

    mean: float
    mean_interval: Floats
    median: float
    median_interval: Floats
    p99: float
    p99_interval: Floats
    max: float


@dataclass(frozen=True, kw_only=True, eq=False)
class LoadPoint(Record):
    """One scheme at one load. Unless it is `carried`, it has a `reason`."""

    rate: float
    carried: bool
    outcome: Literal["carried", "beyond-limit", "overloaded", "no-plan", "too-large", "undecided"]
    reason: str | None = None
    delivered: float | None = None
    delivered_interval: Floats | None = None
    delay_slots: Delays | None = None
    age_slots: float | None = None
    age_slots_interval: Floats | None = None
    airtime: float | None = None
    airtime_interval: Floats | None = None
    busiest_node: Node | None = None
    #: False if the delays were still growing, and so are too low.
    settled: bool | None = None
    runs: int | None = None
    packets: int | None = None
    guarantee_slots: int | None = None
    tuning: str | None = None
    duty_factors: Floats | None = None
    frame_slots: int | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class LoadCurve(Record):
    """The arrays have an entry for each load, which is NaN where nothing was measured."""

    scheme: Scheme
    needs: str
    tuning: str
    #: The scheme's symmetric rate.
    limit: float | None = None
    #: The upper bound on `limit`, where that is only the best found.
    limit_bound: float | None = None
    same_as: Scheme | None = None
    rate: Floats
    carried: Booleans
    delivered: Floats
    delay_mean: Floats
    delay_median: Floats
    delay_p99: Floats
    delay_max: Floats
    age_slots: Floats
    airtime: Floats
    points: tuple[LoadPoint, ...] = field(repr=False)

    @classmethod
    def _arrange(cls, document: dict[str, Any]) -> dict[str, Any]:
        points = document["points"]
        arrays = {
            name: [point.get(name) for point in points]
            for name in ("rate", "carried", "delivered", "age_slots", "airtime")
        }
        for name in ("mean", "median", "p99", "max"):
            arrays[f"delay_{name}"] = [point.get("delay_slots", {}).get(name) for point in points]
        return document | arrays

    def __iter__(self) -> Iterator[LoadPoint]:
        return iter(self.points)

    def __len__(self) -> int:
        return len(self.points)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Comparison(NetworkResult, BySchemes[LoadCurve]):
    """`comparison["tdma"]` is that scheme's measurements against the load."""

    arrivals: Literal["steady", "poisson"]
    seed: int
    confidence: float
    drift: float | None = None
    burst: float | None = None
    restarts: int | None = None
    packets: int
    frame_error: float
    #: The loads, in packets per slot from each source.
    rates: Floats
    curves: tuple[LoadCurve, ...]

    def _entries(self) -> tuple[LoadCurve, ...]:
        return self.curves

    def _draw_fields(self, ax: "Axes | None", style: Style) -> "Axes":
        curves = {str(c.scheme): (c.rate[c.carried], c.delay_mean[c.carried]) for c in self}
        ax = draw_curves(curves, ("Load (packets per slot)", "Mean delay (slots)"), ax, style)
        ax.set_yscale("log")
        return ax

    def _rows(self) -> Iterator[Row]:
        for curve in self:
            for point in curve:
                row: Row = {"scheme": curve.scheme, "arrivals": self.arrivals}
                row |= cells(point, "rate carried outcome")
                delays = point.delay_slots
                figures = {
                    "delivered": (point.delivered, point.delivered_interval),
                    "delay_mean": (delays.mean, delays.mean_interval) if delays else (None, None),
                    "delay_median": (delays.median, delays.median_interval)
                    if delays
                    else (None, None),
                    "delay_p99": (delays.p99, delays.p99_interval) if delays else (None, None),
                    "age": (point.age_slots, point.age_slots_interval),
                    "airtime": (point.airtime, point.airtime_interval),
                }
                for name, (value, interval) in figures.items():
                    if interval is not None:
                        row |= {
                            name: value,
                            f"{name}_low": interval[0],
                            f"{name}_high": interval[1],
                        }
                yield row
