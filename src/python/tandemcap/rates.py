"""The result of `rate`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from ._canvas import Style
from ._fields import Code, Floats, Record, Scheme
from ._plot_fields import draw_rates
from ._result import BySchemes, Result
from ._tables import Row, cells
from .network import Network

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, kw_only=True, eq=False)
class Point(Record):
    """A point of a boundary: `rates` is `rate` times `direction`."""

    direction: Floats
    rate: float
    upper_bound: float
    certified: bool
    rates: Floats
    duty_factors: Floats


@dataclass(frozen=True, kw_only=True, eq=False)
class Score(Record):
    objective_value: float
    objective_bound: float
    optimality: Literal["proved", "best found"]


@dataclass(frozen=True, kw_only=True)
class Bottleneck(Record):
    """A link, or a node that has too few clean slots on either side."""

    from_: int | None = None
    to: int | None = None
    node: int | None = None
    weight: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Probabilities(Record):
    """What each ALOHA node sends when it transmits."""

    source: Floats
    coded: Floats | None = None
    left: Floats | None = None
    right: Floats | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Optimum(Point, Score):
    """The best that one scheme does."""

    scheme: Scheme
    solver: Literal["nlopt", "newton"]
    bottleneck_count: int
    bottlenecks: tuple[Bottleneck, ...]
    capped_nodes: tuple[int, ...]
    code: Code | None = None
    probabilities: Probabilities | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Cost(Score):
    #: The share of the ideal line's value that is lost.
    cost: float


@dataclass(frozen=True, kw_only=True, eq=False)
class RadioCosts(Record):
    scheme: Scheme
    ideal: Cost
    loss: Cost | None = None
    interference: Cost | None = None
    max_duty: Cost | None = None
    together: Cost


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Rates(Result, BySchemes[Optimum]):
    """`rates["nested"]` is that scheme's optimum, and a loop gives them all."""

    network: Network
    bidirectional: bool
    objective: Literal["symmetric", "proportional", "sum"]
    weights: Floats
    certified: bool
    capacity_known: bool
    capacity: Optimum | None = None
    radio_costs: RadioCosts | None = None
    results: tuple[Optimum, ...]

    def _entries(self) -> tuple[Optimum | None, ...]:
        return (self.capacity, *self.results)

    def _draw(self, ax: "Axes | None", style: Style) -> "Axes":
        rates = {scheme_label(best.scheme, best.certified): best.rates for best in self}
        return draw_rates(self.network, rates, ax, style)

    def _rows(self) -> Iterator[Row]:
        for best in self.results:
            for index, source in enumerate(self.network.sources):
                yield {
                    "scheme": best.scheme,
                    "source": index + 1,
                    "source_name": source.name,
                    "source_rate": best.rates[index],
                    "direction": best.direction[index],
                    **cells(best, "rate upper_bound certified"),
                    "objective": self.objective,
                    "weight": self.weights[index],
                    **cells(best, "objective_value optimality"),
                }


def scheme_label(scheme: Scheme, certified: bool) -> str:
    return scheme if certified else f"{scheme} (at least)"
