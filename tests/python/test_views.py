"""Tables, plots and what a notebook shows."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas
import pytest
from IPython.core.formatters import DisplayFormatter
from matplotlib import pyplot
from support import CASES, Case, program, python

import tandemcap as tc


def named(*names: str) -> dict[str, Any]:
    sources = [{"from": j + 1, "to": [3 - j], "name": names[j // 2]} for j in (0, 2)]
    return {"name": names[0], "nodes": 3, "sources": sources}


@pytest.mark.parametrize("case", CASES, ids=str)
def test_every_result_is_a_table_a_plot_and_a_cell(case: Case) -> None:
    result = case.call()
    shown, _ = DisplayFormatter().format(result)
    assert shown["text/plain"] == repr(result)
    program(case.words + " -o picture.svg")
    picture = Path("picture.svg")
    assert shown.get("image/svg+xml") == (picture.read_text() if picture.exists() else None)
    if isinstance(result, tc.NoPlan):
        for view in ("to_frame", "plot"):
            with pytest.raises(ValueError, match="there is no plan"):
                getattr(result, view)()
        return

    result.plot().figure.savefig("plot.pdf")
    assert Path("plot.pdf").read_bytes().startswith(b"%PDF")
    if not isinstance(result, tc.Sequences):
        result.save("table.csv")
        expected = pandas.read_csv("table.csv", float_precision="round_trip").dropna(axis=1)
        numbers = expected.select_dtypes("number").filter(regex="^(?!sources_)")
        pandas.testing.assert_frame_equal(result.to_frame()[numbers.columns], numbers)


def test_a_table_keeps_every_digit_and_name() -> None:
    for names in (("NA", "007"), ("=1+1", 'a,"b"')):
        result = tc.rate(named(*names), scheme="nested", direction=[1, 3])
        frame = result.to_frame()
        assert tuple(frame["source_name"]) == names
        assert (frame["source_rate"] == result["nested"].rates).all()
        assert frame["certified"].dtype == bool


def test_a_trace_is_a_table() -> None:
    program("verify two-way:3 --trace trace.csv")
    frame = tc.verify("two-way:3").trace_frame()
    assert {"sent", "heard"} <= set(frame["event"])
    pandas.testing.assert_frame_equal(frame, pandas.read_csv("trace.csv"))


def test_a_region_is_drawn_through_its_points_on_the_axes_given() -> None:
    region = tc.region("multicast", points=5, scheme=["nested", "pure-aloha"])
    _, (ax, other) = pyplot.subplots(1, 2)
    assert region.plot(ax) is ax and not other.lines and len(pyplot.get_fignums()) == 1
    for scheme, line in zip(("nested", "pure-aloha"), ax.lines):
        drawn = line.get_xydata().tolist()
        assert len(drawn) > 5 and all(point in drawn for point in region[scheme].rates.tolist())
    assert "source 1" in ax.get_xlabel() and "source 2" in ax.get_ylabel()


def test_each_scheme_has_a_marker_of_its_own() -> None:
    schemes = ["nested", "slotted-aloha", "pure-aloha"]
    region = tc.region("multicast", points=5, scheme=schemes)
    assert len({str(line.get_marker()) for line in region.plot().lines[:3]}) == 3
    assert region.plot(marker="x").lines[0].get_markevery() is None


def test_a_second_plot_leaves_the_first_in_view() -> None:
    ax = tc.region("two-way:2", points=3).plot()
    tc.region("two-way:4", points=3, loss=0.5).plot(ax)
    assert ax.get_xlim() == ax.get_ylim() == (0, 1)


def test_a_surface_has_every_point_and_needs_three_dimensions() -> None:
    region = tc.region("gather:4", points=4, scheme="nested")
    drawn = np.transpose(region.plot().lines[0].get_data_3d()).tolist()
    assert all(point in drawn for point in region["nested"].rates.tolist())
    with pytest.raises(ValueError, match="3d"):
        region.plot(pyplot.subplots()[1])


@pytest.mark.parametrize("given", [False, True])
def test_the_legend_is_on_the_page(given: bool) -> None:
    for result in (tc.sweep("gather", nodes=(2, 5)), tc.region("two-way:3", points=3, loss=0.1)):
        ax = result.plot(pyplot.subplots()[1] if given else None)
        ax.figure.canvas.draw()
        assert all(
            ax.figure.bbox.contains(*at) for at in ax.get_legend().get_window_extent().corners()
        )


def test_bars_are_the_rates() -> None:
    rates = tc.rate("multicast", direction=[2, 1], scheme="nested")
    assert [bar.get_width() for bar in rates.plot().patches] == rates["nested"].rates.tolist()


def test_a_timeline_covers_the_slots_sent() -> None:
    schedule = tc.sequences(duty="1/2,1/3,2/3")
    drawn = np.zeros_like(schedule.sequences)
    for box in schedule.plot().collections[0].get_paths():
        (start, top), (end, _) = box.vertices[:2]
        drawn[round(top) - 1, int(start) : int(end)] = 1
    assert np.array_equal(drawn, schedule.sequences)


def test_a_refuted_link_is_marked() -> None:
    result = tc.verify("two-way:4", duty=[0.5] * 4, rates="4/27")
    link = result.points[0].link
    assert link is not None
    labels = [text.get_text() for text in result.plot().get_legend().get_texts()]
    assert f"link {link.from_}->{link.to} failed" in labels


def test_a_name_may_hold_maths_and_cannot_break_a_plot() -> None:
    network = named(r"$\nosuch$ <b>", r"$\lambda_2$")
    ax = tc.region(network, points=3).plot()
    ax.figure.savefig("plot.png")
    assert r"\$\nosuch\$" in ax.get_xlabel() and r"$\lambda_2$" in ax.get_ylabel()
    tc.rate(network, direction=[1, 2]).plot().figure.savefig("plot.png")


def test_pandas_and_matplotlib_are_optional() -> None:
    done = python(
        """if True:
        import sys
        sys.modules["pandas"] = sys.modules["matplotlib"] = None
        import tandemcap
        region = tandemcap.region("two-way:3", points=3)
        print(region._repr_svg_().count("<svg"))
        for view in (region.to_frame, region.plot):
            try:
                view()
            except ImportError as error:
                print(error)
        """
    )
    assert done.stdout.splitlines() == [
        "1",
        "a table needs pandas; install it with pip or apt",
        "plot() needs matplotlib; install it with pip or apt",
    ], done.stderr
