"""The program, which TANDEMCAP_PROGRAM names, and calls that mean the same as its commands."""

import dataclasses
import os
import shlex
import subprocess
import sys
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

import tandemcap as tc
from tandemcap.curves import Curve

PROJECT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ["TANDEMCAP_PROGRAM"]).resolve()
COMMANDS = ("rate", "region", "sweep", "sequences", "plan", "verify", "compare")
REARRANGED = (".network.loss", ".network.links")


def program(words: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([PROGRAM, *shlex.split(words)], capture_output=True, text=True)


def python(script: str, stdin: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [sys.executable, "-c", script], input=stdin, capture_output=True, text=True, timeout=300
    )


def attribute(record: object, key: str) -> Any:
    return getattr(record, key + "_" if key in ("from", "async") else key)


def assert_mirrors(value: Any, stated: Any, place: str) -> None:
    """Every part of the JSON is there, under its own name."""
    if isinstance(stated, dict):
        assert dataclasses.is_dataclass(value), place
        for key, part in stated.items():
            if key in ("format", "version", "generator") or place + key in REARRANGED:
                continue
            if isinstance(value, (tc.Frontier, Curve)) and key in ("frontier", "points"):
                for name in part[0].keys() - {"schedule"}:
                    assert_mirrors(attribute(value, name), [row[name] for row in part], name)
            assert_mirrors(attribute(value, key), part, f"{place}{key}.")
    elif place.endswith("sequences."):
        assert ["".join(map(str, row)) for row in value] == stated
    elif place.endswith("duty_factors.") and stated and isinstance(stated[0], str):
        assert [float(duty) for duty in value] == [float(Fraction(duty)) for duty in stated]
    elif isinstance(value, np.ndarray):
        assert value.tolist() == stated, place
    elif isinstance(stated, list):
        assert isinstance(value, tuple) and len(value) == len(stated), place
        for item, part in zip(value, stated):
            assert_mirrors(item, part, place)
    else:
        assert value == stated, place


@dataclasses.dataclass(frozen=True)
class Case:
    words: str
    call: Callable[[], tc.Result]

    def __str__(self) -> str:
        return self.words


CASES = [
    Case("rate two-way:4", lambda: tc.rate("two-way:4")),
    Case(
        "rate multicast --direction 2,1/3 --scheme nested,nc-aloha --solver newton",
        lambda: tc.rate(
            "multicast",
            direction=(2, Fraction(1, 3)),
            scheme=["nested", "nc-aloha"],
            solver="newton",
        ),
    ),
    Case(
        "rate gather:4 --loss 0.1:0.3,0,5% --interference 2 --max-duty 0.1",
        lambda: tc.rate("gather:4", loss=[(0.1, 0.3), 0, "5%"], interference=2, max_duty=0.1),
    ),
    Case("region multicast --points 5", lambda: tc.region("multicast", points=np.int64(5))),
    Case(
        "region gather:5 --axes 1+2,4 --points 6 --spacing adaptive --scheme nested",
        lambda: tc.region(
            "gather:5", axes=[[1, 2], 4], points=6, spacing="adaptive", scheme="nested"
        ),
    ),
    Case("region gather:4 --points 3", lambda: tc.region("gather:4", points=3)),
    Case("region one-way:3", lambda: tc.region("one-way:3")),
    Case("sweep gather --nodes 2..5", lambda: tc.sweep("gather", nodes=range(2, 6))),
    Case(
        "sweep two-way --nodes 3..5 --loss 0.1", lambda: tc.sweep("two-way", nodes=(3, 5), loss=0.1)
    ),
    Case(
        "sequences --duty 1/3,1/3,2/3 --common-denominator",
        lambda: tc.sequences(duty=np.array([1, 1, 2]) / 3, common_denominator=True),
    ),
    Case("plan gather:4 --async", lambda: tc.plan("gather:4", async_=True)),
    Case(
        "plan gather:4 --slot 10ms --payload 32 --max-period 500 --loss 0.01 --frame-error 1e-3",
        lambda: tc.plan(
            "gather:4", slot="10ms", payload=32, max_period=500, loss=0.01, frame_error=1e-3
        ),
    ),
    Case(
        "plan gather:4 --frontier --slot 10ms --payload 32",
        lambda: tc.plan("gather:4", frontier=True, slot="10ms", payload=32),
    ),
    Case("plan gather:4 --max-period 2", lambda: tc.plan("gather:4", max_period=2)),
    Case("plan gather:4 --max-delay 2", lambda: tc.plan("gather:4", max_delay=2)),
    Case("verify two-way:4 --seed 7", lambda: tc.verify("two-way:4", seed=7)),
    Case("verify two-way:4 --rates 0.2,0.2", lambda: tc.verify("two-way:4", rates=[0.2, 0.2])),
    Case(
        "verify two-way:4 --duty 0.5,0.5,0.5,0.5 --rates 4/27",
        lambda: tc.verify("two-way:4", duty=[0.5] * 4, rates=Fraction(4, 27)),
    ),
    Case(
        "verify two-way:3 --loss 0.1 --tolerance 0.3",
        lambda: tc.verify("two-way:3", loss=0.1, tolerance=0.3),
    ),
    Case(
        "verify two-way:3 --scheme slotted-aloha --tolerance 0.1",
        lambda: tc.verify("two-way:3", scheme="slotted-aloha", tolerance=0.1),
    ),
    Case(
        "rate grid:2x3 --hub 2 --routes best --scheme nested,nc-tdma --traffic two-way",
        lambda: tc.rate(
            "grid:2x3", hub=2, routes="best", scheme=["nested", "nc-tdma"], traffic="two-way"
        ),
    ),
    Case(
        "region star:3 --points 3 --scheme tdma",
        lambda: tc.region("star:3", points=3, scheme="tdma"),
    ),
    Case("sweep ring:4 --over loss=0,0.2", lambda: tc.sweep("ring:4", over={"loss": (0, 0.2)})),
    Case("sequences --family prime --users 3", lambda: tc.sequences(family="prime", users=3)),
    Case(
        "plan star:9 --tolerance 0.3 --slot 1s", lambda: tc.plan("star:9", tolerance=0.3, slot="1s")
    ),
    Case("verify star:9 --tolerance 0.3", lambda: tc.verify("star:9", tolerance=0.3)),
    Case(
        "plan one-way:3 --code stream --rates 0.05 --delivery 0.9 --payload 20 --drift 40ppm",
        lambda: tc.plan(
            "one-way:3", code="stream", rates=0.05, delivery=0.9, payload=20, drift="40ppm"
        ),
    ),
    Case(
        "plan one-way:2 --code stream --frontier --loss 0.1 --delivery 0.9 --window 2",
        lambda: tc.plan(
            "one-way:2", code="stream", frontier=True, loss=0.1, delivery=0.9, window=2
        ),
    ),
    Case(
        "plan one-way:2 --code stream --rates 0.9 --loss 0.5 --delivery 0.9 --window 2",
        lambda: tc.plan("one-way:2", code="stream", rates=0.9, loss=0.5, delivery=0.9, window=2),
    ),
    Case(
        "compare star:3 --scheme nested,tdma,blind-aloha --rates 0.05,0.4 --packets 640",
        lambda: tc.compare(
            "star:3", scheme=["nested", "tdma", "blind-aloha"], rates=[0.05, 0.4], packets=640
        ),
    ),
    Case("verify star:3 --scheme tdma", lambda: tc.verify("star:3", scheme="tdma")),
]
