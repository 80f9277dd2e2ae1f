"""What every plot shares: its axes, its lettering, its legend and the caller's style."""

import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ._errors import optional_module

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Style:
    """The keywords of `plot`."""

    label: str | None
    title: str | None
    #: For the artists, under matplotlib's full names.
    properties: Mapping[str, Any]

    @staticmethod
    def of(keywords: Mapping[str, Any]) -> "Style":
        line = optional_module("matplotlib.lines", "plot()").Line2D
        rest = optional_module("matplotlib.cbook", "plot()").normalize_kwargs(dict(keywords), line)
        label = rest.pop("label", None)
        return Style(None if label is None else str(label), rest.pop("title", None), rest)

    def name(self, own: str, alone: bool) -> str:
        if self.label is None:
            return own
        return self.label if alone else f"{self.label}: {own}"

    def set_title(self, ax: "Axes", own: str, width: int = 60) -> None:
        """A title that would be true of only one of the results on the axes is taken off."""
        title = lettering(own, width)
        shared = self.label is None or ax.get_title() == title or not ax.get_legend()
        ax.set_title(self.title if self.title is not None else title if shared else "")


def axes_for(
    ax: "Axes | None", width: float, height: float, projection: str | None = None
) -> "Axes":
    if ax is not None:
        return ax
    pyplot = optional_module("matplotlib.pyplot", "plot()")
    figure = pyplot.figure(figsize=(width, height), constrained_layout=True)
    return figure.add_subplot(projection=projection)


def lettering(text: str, width: int = 60) -> str:
    """Wrapped. A name may hold maths between dollar signs, but what does not parse stays text."""
    parser = optional_module("matplotlib.mathtext", "plot()").MathTextParser("path")
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    lines = []
    for line in textwrap.wrap(text, width, break_on_hyphens=False, max_lines=6):
        try:
            parser.parse(line)
        except (ValueError, RecursionError):
            line = line.replace("$", r"\$")
        lines.append(line)
    return "\n".join(lines)


def legend(
    ax: "Axes",
    below: bool,
    columns: int,
    remarks: Sequence[str] = (),
    keys: Mapping[str, object] | None = None,
    gap: float = 0.5,
    **style: object,
) -> None:
    """Below, it can hide nothing. But only a figure that was made here is sure to have the room."""
    handles, labels = (list(keys.values()), list(keys)) if keys else ax.get_legend_handles_labels()
    blank = optional_module("matplotlib.lines", "plot()").Line2D([], [], linestyle="none")
    if below:
        transforms = optional_module("matplotlib.transforms", "plot()")
        shift = transforms.ScaledTranslation(0, -gap, ax.figure.dpi_scale_trans)
        style |= {"bbox_to_anchor": (0, 0), "bbox_transform": ax.transAxes + shift}
        style |= {"loc": "upper left", "borderaxespad": 0, "frameon": False}
    ax.legend(
        handles + [blank] * len(remarks),
        [lettering(text, 64 if below and columns == 1 else 32) for text in [*labels, *remarks]],
        ncol=columns,
        fontsize="small",
        **style,
    )
