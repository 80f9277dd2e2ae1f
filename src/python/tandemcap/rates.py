"""The result of `rate`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from . import _core
from ._canvas import Style
from ._fields import Code, Floats, Node, Record, Scheme
from ._graphs import Findings, graph_of
from ._plot_fields import draw_rates
from ._result import BySchemes, NetworkResult
from ._tables import Row, cells
from .network import Link

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from networkx import DiGraph


@dataclass(frozen=True, kw_only=True)
class Send(Record):
    node: Node
    #: The nodes for which it counts.
    to: tuple[Node, ...]
    #: The next hops of its flows, if they are several.
    next: tuple[Node, ...]
    #: The two neighbours whose opposite flows it serves at once.
    xor: tuple[Node, ...]


@dataclass(frozen=True, kw_only=True)
class SlotKind(Record):
    """Who sends in a share of a TDMA schedule."""

    share: float
    sends: tuple[Send, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Point(Record):
    """A point of a boundary: `rates` is `rate` times `direction`."""

    direction: Floats
    rate: float
    upper_bound: float
    certified: bool
    rates: Floats
    duty_factors: Floats
    #: Only TDMA has one.
    schedule: tuple[SlotKind, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Score(Record):
    objective_value: float
    objective_bound: float
    optimality: Literal["proved", "best found"]


@dataclass(frozen=True, kw_only=True)
class Bottleneck(Record):
    """A link, or a node that has too few clean slots on either side."""

    from_: Node | None = None
    to: Node | None = None
    node: Node | None = None
    weight: float

    def place(self) -> Node | Link:
        if self.from_ is not None and self.to is not None:
            return Link(from_=self.from_, to=self.to)
        assert self.node is not None
        return self.node


@dataclass(frozen=True, kw_only=True, eq=False)
class Probabilities(Record):
    """What each ALOHA node sends when it transmits."""

    source: Floats
    coded: Floats | None = None
    relayed: Floats | None = None
    left: Floats | None = None
    right: Floats | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Optimum(Point, Score):
    """The best that one scheme does."""

    scheme: Scheme
    solver: Literal["nlopt", "newton", "clp"]
    bottleneck_count: int
    bottlenecks: tuple[Bottleneck, ...]
    capped_nodes: tuple[Node, ...]
    code: Code | None = None
    probabilities: Probabilities | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Cost(Score):
    #: The share of the ideal radios' value that is lost; negative where their routes are worse.
    cost: float


@dataclass(frozen=True, kw_only=True, eq=False)
class RadioCosts(Record):
    scheme: Scheme
    ideal: Cost
    loss: Cost | None = None
    interference: Cost | None = None
    max_duty: Cost | None = None
    together: Cost


@dataclass(frozen=True, kw_only=True)
class RouteSearch(Record):
    """What `routes="best"` gained."""

    scheme: Scheme
    optimality: Literal["proved", "best found"]
    first_rate: float
    rate: float
    gain: float
    moved_sources: tuple[int, ...]


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Rates(NetworkResult, BySchemes[Optimum]):
    """`rates["nested"]` is that scheme's optimum, and a loop gives them all."""

    objective: Literal["symmetric", "proportional", "sum"]
    weights: Floats
    certified: bool
    capacity_known: bool
    capacity: Optimum | None = None
    radio_costs: RadioCosts | None = None
    route_search: RouteSearch | None = None
    #: With cycles, the only codes that the bounds cover.
    bound_covers: str | None = None
    results: tuple[Optimum, ...]

    def _entries(self) -> tuple[Optimum | None, ...]:
        return (self.capacity, *self.results)

    def plot(
        self,
        ax: "Axes | None" = None,
        *,
        kind: Literal["network", "bars"] | None = None,
        **style: Any,
    ) -> "Axes":
        """Draws the network with its routes and bottleneck, or each scheme's rates as bars.

        By default a numbered line gets bars, as does a loaded result. For `style`, see `Result`.
        """
        if kind not in (None, "network", "bars"):
            raise ValueError(f'kind: {kind!r} is neither "network" nor "bars"')
        pictured = bool(self.network.links) and self._has(_core.Format.svg)
        if kind == "network" or (kind is None and pictured):
            return super().plot(ax, **style)
        rates = {
            scheme_label(best.scheme, best.certified, self.bound_covers): best.rates
            for best in self
        }
        return draw_rates(self.network, rates, ax, Style.of(style))

    def to_networkx(self, scheme: Scheme | None = None) -> "DiGraph":
        """The network as a directed graph, with the optimum of this scheme, or else of the first.

        A node has its `duty_factor`, the `rate` of its own sources, and whether it is a
        `bottleneck`. A link has its `loss`, its `flow`, and likewise. A graph that was given keeps
        its own nodes and attributes.
        """
        best = self[scheme] if scheme else next(iter(self))
        findings = Findings(
            whole={"scheme": scheme_cell(best.scheme, self.bound_covers)}
            | cells(best, "rate upper_bound certified")
            | cells(self, "bound_covers"),
            by_node={"duty_factor": best.duty_factors},
            rates=best.rates,
            bottlenecks=frozenset(best.capped_nodes or (part.place() for part in best.bottlenecks)),
        )
        return graph_of(self.network, findings, self._graph)

    def _rows(self) -> Iterator[Row]:
        for best in self.results:
            for index, source in enumerate(self.network.sources):
                yield {
                    "scheme": scheme_cell(best.scheme, self.bound_covers),
                    "source": index + 1,
                    "source_name": source.name,
                    "source_rate": best.rates[index],
                    "direction": best.direction[index],
                    **cells(best, "rate upper_bound certified"),
                    "objective": self.objective,
                    "weight": self.weights[index],
                    **cells(best, "objective_value optimality"),
                }


def scheme_cell(scheme: Scheme, bound_covers: str | None) -> str:
    """Its name in a table. With cycles the bound is not the capacity."""
    return "limit" if scheme == "capacity" and bound_covers else scheme


def scheme_label(scheme: Scheme, certified: bool, bound_covers: str | None) -> str:
    """Its name in a legend."""
    name = scheme_cell(scheme, bound_covers).replace("limit", "limit on these routes")
    if certified:
        return name
    return f"{name} (the best found)" if scheme.endswith("tdma") else f"{name} (at least)"
