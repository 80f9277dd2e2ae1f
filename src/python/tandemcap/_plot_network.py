"""Draws the picture of a network. The library has laid it out, in pixels and with y downward."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ._canvas import Style, axes_for, legend
from ._errors import optional_module
from ._fields import Floats, Record

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PIXELS_PER_INCH = 96
#: Half the side of a square that looks as large as a disc of radius 1.
HALF_SIDE = 0.92


@dataclass(frozen=True, kw_only=True)
class Arrow(Record):
    shaft: Floats
    colour: str
    width: float
    head: Floats | None = None


@dataclass(frozen=True, kw_only=True)
class Disc(Record):
    centre: Floats
    radius: float
    square: bool
    fill: str
    ring: str
    ring_width: float
    dashed: bool


@dataclass(frozen=True, kw_only=True)
class Label(Record):
    at: Floats
    text: str
    colour: str


@dataclass(frozen=True, kw_only=True)
class Key(Record):
    text: str
    arrows: tuple[Arrow, ...]
    discs: tuple[Disc, ...]


@dataclass(frozen=True, kw_only=True)
class Picture(Record):
    title: str
    size: Floats
    lettering: float
    arrows: tuple[Arrow, ...]
    discs: tuple[Disc, ...]
    labels: tuple[Label, ...]
    keys: tuple[Key, ...]
    remarks: tuple[str, ...]


def _outline(disc: Disc) -> Floats:
    if disc.square:
        unit = HALF_SIDE * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    else:
        angles = np.linspace(0, 2 * np.pi, 32, endpoint=False)
        unit = np.column_stack([np.cos(angles), np.sin(angles)])
    outline: Floats = disc.centre + disc.radius * unit
    return outline


def _draw_shapes(picture: Picture, ax: "Axes", points: float, style: Style) -> None:
    collections = optional_module("matplotlib.collections", "plot()")
    arrows, discs = picture.arrows, picture.discs
    headed = [arrow for arrow in arrows if arrow.head is not None]
    shafts = collections.LineCollection(
        [arrow.shaft for arrow in arrows],
        colors=[arrow.colour for arrow in arrows],
        linewidths=[arrow.width * points for arrow in arrows],
        zorder=1,
    )
    heads = collections.PolyCollection(
        [arrow.head for arrow in headed],
        facecolors=[arrow.colour for arrow in headed],
        linewidths=0,
        zorder=2,
    )
    nodes = collections.PolyCollection(
        [_outline(disc) for disc in discs],
        facecolors=[disc.fill for disc in discs],
        edgecolors=[disc.ring for disc in discs],
        linewidths=[disc.ring_width * points for disc in discs],
        linestyles=["dashed" if disc.dashed else "solid" for disc in discs],
        zorder=3,
    )
    for links in (shafts, heads):
        links.set(**style.properties)
    for collection in (shafts, heads, nodes):
        ax.add_collection(collection)


def _samples(key: Key) -> tuple[object, ...]:
    """Empty lines that stand for the key's shapes in the legend."""
    line = optional_module("matplotlib.lines", "plot()").Line2D
    shafts = [line([], [], color=arrow.colour, lw=0.75 * arrow.width) for arrow in key.arrows]
    discs = [
        line([], [], ls="none", marker="s" if disc.square else "o", mfc=disc.fill, mec=disc.ring)
        for disc in key.discs
    ]
    return (*shafts, *discs)


def draw_network(picture: Picture, ax: "Axes | None", style: Style) -> "Axes":
    width, height = picture.size / PIXELS_PER_INCH
    rows = len(picture.keys) + 2 * len(picture.remarks)
    own = ax is None
    ax = axes_for(ax, max(width, 6) + 0.2, height + 1 + 0.2 * rows)
    room = ax.get_window_extent()
    # Lines and letters shrink with the picture, so that what fitted still fits.
    shrink = min(room.width / width, room.height / height) / ax.figure.dpi
    points = 72 / PIXELS_PER_INCH * (1 if own else min(shrink, 1))
    _draw_shapes(picture, ax, points, style)
    for label in picture.labels:
        font = {"color": label.colour, "fontsize": 0.9 * picture.lettering * points}
        ax.text(*label.at, label.text, ha="center", parse_math=False, zorder=4, **font)
    ax.set(xlim=(0, picture.size[0]), ylim=(picture.size[1], 0), aspect="equal")
    ax.set_axis_off()
    style.set_title(ax, style.name(picture.title, False))
    keys = {key.text: _samples(key) for key in picture.keys}
    side_by_side = optional_module("matplotlib.legend_handler", "plot()").HandlerTuple(None)
    legend(ax, True, 1, picture.remarks, keys, gap=0.05, handler_map={tuple: side_by_side})
    return ax
