"""The line that a result is about. Nodes and sources count from 1, as in the files."""

import copy
from dataclasses import dataclass, field
from typing import Any

from ._fields import Floats, Record, load


@dataclass(frozen=True, kw_only=True)
class Link(Record):
    from_: int
    to: int


@dataclass(frozen=True, kw_only=True)
class Source(Record):
    name: str = ""
    from_: int
    to: tuple[int, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Radios(Record):
    #: A row (rightward, leftward) for each link, or one row for all.
    loss: Floats
    interference: int = 1
    max_duty: float = 1.0

    @classmethod
    def _arrange(cls, document: dict[str, Any]) -> dict[str, Any]:
        loss = document.get("loss", 0)
        links = loss if isinstance(loss, list) else [loss]
        return document | {"loss": [p if isinstance(p, list) else [p, p] for p in links]}

    @staticmethod
    def ideal() -> "Radios":
        return load(Radios, {})

    def cells(self) -> dict[str, object]:
        """For a table. Where the links differ, `loss` is their mean."""
        uniform = (self.loss == self.loss.flat[0]).all()
        loss = float(self.loss.flat[0] if uniform else self.loss.mean())
        return {"loss": loss, "interference": self.interference, "max_duty": self.max_duty}


@dataclass(frozen=True, kw_only=True, eq=False)
class Network(Radios):
    name: str = ""
    nodes: int
    sources: tuple[Source, ...]
    _document: object = field(repr=False)

    @classmethod
    def _arrange(cls, document: dict[str, Any]) -> dict[str, Any]:
        return super()._arrange(document) | {"_document": document}

    def cells(self) -> dict[str, object]:
        return {"network": self.name, "nodes": self.nodes} | super().cells()

    def to_dict(self) -> dict[str, Any]:
        """As a network file has it, to be edited and passed to a command."""
        assert isinstance(self._document, dict)
        return copy.deepcopy(self._document)

    def source_label(self, source: int) -> str:
        name = self.sources[source - 1].name
        return f"source {source} ({name})" if name else f"source {source}"
