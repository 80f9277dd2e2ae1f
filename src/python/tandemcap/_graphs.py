"""NetworkX graphs, as input and as results."""

import numbers
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import optional_module
from ._fields import Floats, Node
from .network import Link, Network

if TYPE_CHECKING:
    from networkx import DiGraph, Graph


def is_graph(value: object) -> bool:
    """Tells one without importing NetworkX."""
    return hasattr(value, "is_directed") and hasattr(value, "adj")


def name_of(node: object) -> str:
    """What the program calls a graph's node, which may be any object, such as (0, 1)."""
    if isinstance(node, tuple):
        return "(" + ", ".join(map(name_of, node)) + ")"
    return str(node)


def _plain(attributes: Mapping[Hashable, object], depth: int = 2) -> dict[str, object]:
    """An object that means nothing to the program becomes text, which it ignores by name."""

    def plain(value: object) -> object:
        # Such as a graph's edge_default, or a link's properties.
        if isinstance(value, Mapping) and depth > 0:
            return _plain(value, depth - 1)
        if isinstance(value, (tuple, list, np.ndarray)) and np.iterable(value):
            return [plain(item) for item in value]
        return value if value is None or isinstance(value, (numbers.Real, bool)) else str(value)

    return {str(key): plain(value) for key, value in attributes.items()}


def node_link(graph: "Graph") -> dict[str, object]:
    """The program reads this form. NetworkX's own function changes its keys between releases."""

    def nodes(value: Any) -> object:
        listed = value not in graph and isinstance(value, (list, tuple, set))
        return [nodes(item) for item in value] if listed else name_of(value)

    def source(stated: object) -> object:
        if not isinstance(stated, Mapping):
            return stated
        return {k: nodes(v) if k in ("from", "to", "route") else v for k, v in stated.items()}

    settings = _plain(graph.graph)
    if isinstance(graph.graph.get("sources"), (list, tuple)):
        settings["sources"] = [source(stated) for stated in graph.graph["sources"]]
    return {
        "directed": graph.is_directed(),
        "graph": {key: value for key, value in settings.items() if value != ""},
        "nodes": [_plain(data) | {"id": name_of(node)} for node, data in graph.nodes(data=True)],
        "links": [
            _plain(data) | {"source": name_of(u), "target": name_of(v)}
            for u, v, data in graph.edges(data=True)
        ],
    }


@dataclass(frozen=True, kw_only=True)
class Findings:
    """What a result puts on the graph of its network."""

    whole: Mapping[str, object] = field(default_factory=dict)
    #: A list for each attribute, in the order of the nodes.
    by_node: Mapping[str, Iterable[object] | None] = field(default_factory=dict)
    #: For each source.
    rates: Floats | None = None
    #: None where the result does not look for any.
    bottlenecks: frozenset[Node | Link] | None = None


def graph_of(network: Network, findings: Findings, given: "Graph | None") -> "DiGraph":
    """`given` is the caller's graph, whose own nodes and attributes are kept."""
    networkx = optional_module("networkx", "a graph")
    given = networkx.Graph() if given is None else given
    own = {name_of(node): node for node in given}
    nodes = {name: own.get(str(name), name) for name in network.node_names}
    graph = networkx.DiGraph()
    graph.graph |= {"name": network.name} | given.graph | dict(findings.whole)
    graph.add_nodes_from((node, given.nodes.get(node, {})) for node in nodes.values())

    by_node = dict(findings.by_node)
    if network.positions is not None:
        by_node |= dict(zip("xyz", network.positions.T))
    if findings.rates is not None:
        sent = dict.fromkeys(nodes, 0.0)
        for source, rate in zip(network.sources, findings.rates):
            sent[source.from_] += rate
        by_node["rate"] = sent.values()
    if findings.bottlenecks is not None:
        by_node["bottleneck"] = [name in findings.bottlenecks for name in nodes]
    for key, values in by_node.items():
        for node, value in zip(nodes.values(), () if values is None else values):
            graph.nodes[node][key] = value.item() if isinstance(value, np.generic) else value

    flows = {} if findings.rates is None else network.flows(findings.rates)
    for link in network.all_links():
        hop, ends = Link(from_=link.from_, to=link.to), (nodes[link.from_], nodes[link.to])
        data = {} if given.is_multigraph() else given.get_edge_data(*ends, {})
        data = data | {"loss": link.loss} | ({"flow": flows.get(hop, 0.0)} if flows else {})
        if findings.bottlenecks is not None:
            data["bottleneck"] = hop in findings.bottlenecks
        graph.add_edges_from([(*ends, data)])
    return graph
