"""The plots that the program does not have, which are drawn from a result's fields."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np
import numpy.typing as npt

from ._canvas import Style, axes_for, legend, lettering
from ._errors import optional_module
from ._fields import Floats
from .network import Network

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Okabe and Ito's.
PALETTE = ("#000000", "#D55E00", "#0072B2", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")


def _title(subject: str, network: Network) -> str:
    return f"{subject} of {network.name}" if network.name else subject


def draw_rates(
    network: Network,
    rates: Mapping[str, Floats],
    ax: "Axes | None",
    style: Style,
    subject: str = "Best rates",
) -> "Axes":
    """A group of bars for each scheme. Equal rates share a bar, and very many show their mean."""
    own = ax is None
    ax = axes_for(ax, 6.4, 4.2)
    table = np.array(list(rates.values()))
    if (table == table[:, :1]).all():
        bars = {"each source": table[:, 0]}
    elif table.shape[1] > 10:
        bars = {"least": table.min(1), "mean": table.mean(1), "greatest": table.max(1)}
    else:
        bars = {network.source_label(j + 1): column for j, column in enumerate(table.T)}
    # The bars of a second result go below those of the first.
    names = [label.get_text() for label in ax.get_yticklabels()] if ax.containers else []
    rows = len(names) + np.arange(len(rates))
    names += [lettering(style.name(name, len(rates) == 1), 40) for name in rates]
    height = 0.8 / len(bars)
    for index, (label, lengths) in enumerate(bars.items()):
        places = rows - 0.4 + (index + 0.5) * height
        ax.barh(
            places, lengths, height, label=style.name(label, len(bars) == 1), **style.properties
        )
    ax.set(yticks=range(len(names)), yticklabels=names, ylim=(len(names) - 0.5, -0.5))
    ax.set_xlabel("Rate (packets per slot)")
    style.set_title(ax, _title(subject, network))
    legend(ax, own, 2)
    return ax


def draw_curves(
    curves: Mapping[str, tuple[npt.ArrayLike, npt.ArrayLike]],
    labels: tuple[str, str],
    ax: "Axes | None",
    style: Style,
) -> "Axes":
    """Plain lines through the points of a loaded result."""
    own = ax is None
    ax = axes_for(ax, 6.4, 4.2 + 0.2 * len(curves))
    for name, (x, y) in curves.items():
        line = {"marker": "o", "markersize": 3, **style.properties}
        ax.plot(x, y, label=style.name(name, len(curves) == 1), **line)
    ax.set(xlabel=labels[0], ylabel=labels[1])
    ax.grid(alpha=0.3)
    style.set_title(ax, "")
    legend(ax, own, 1)
    return ax


def _joined(surfaces: Mapping[str, Floats]) -> dict[str, Floats]:
    """Surfaces that coincide become one, which has all their names."""
    groups: dict[str, list[str]] = {}
    for label, points in surfaces.items():
        twins = (first for first in groups if np.allclose(surfaces[first], points, 1e-7, 0))
        groups.setdefault(next(twins, label), []).append(label)
    return {" = ".join(labels): surfaces[first] for first, labels in groups.items()}


def draw_surfaces(
    network: Network,
    axes: Sequence[Sequence[int]],
    surfaces: Mapping[str, Floats],
    ax: "Axes | None",
    style: Style,
) -> "Axes":
    """Each boundary as a mesh, through which those inside it show."""
    ax = axes_for(ax, 7, 6.4, "3d")
    if ax.name != "3d":
        raise ValueError('a region with three axes is a surface; give axes with projection="3d"')
    triangulation = optional_module("matplotlib.tri", "plot()").Triangulation
    meshes = _joined(surfaces)
    for index, (label, points) in enumerate(meshes.items(), len(ax.lines)):
        # Each point's direction, on an equilateral triangle, where neighbours are nearest.
        share = points / points.sum(axis=1, keepdims=True)
        edges = triangulation(share[:, 1] + share[:, 2] / 2, share[:, 2] * np.sqrt(0.75)).edges
        gaps = np.full((len(edges), 1, 3), np.nan)
        path = np.concatenate([points[edges], gaps], axis=1).reshape(-1, 3)
        line = {"color": PALETTE[index % len(PALETTE)], "linewidth": 0.7, **style.properties}
        ax.plot(*path.T, label=style.name(label, len(meshes) == 1), **line)
    for name, sources in zip("xyz", axes):
        group = "sources " + ", ".join(map(str, sources))
        label = group if len(sources) > 1 else network.source_label(sources[0])
        ax.set(**{f"{name}label": lettering(f"Rate of {label}", 40)})
        # Not through `set`, where matplotlib's 3D axes take no open end.
        getattr(ax, f"set_{name}lim")(0, getattr(ax, f"get_{name}lim")()[1])
    ax.view_init(20, 30)
    style.set_title(ax, _title("Rate regions", network))
    ax.legend(loc="upper right", fontsize="small", frameon=False)
    return ax
