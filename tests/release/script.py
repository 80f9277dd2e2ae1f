"""Written for release 0.2.0, with only the names that the manual shows. It must keep passing."""

import datetime
import math
import pathlib
import pickle
import tempfile
from fractions import Fraction

import tandemcap

STORED = pathlib.Path(__file__).parent / "0.2.0"

line = {"nodes": 4, "sources": [{"from": 1, "to": [4]}, {"from": 4, "to": [1], "name": "back"}]}
rates = tandemcap.rate(line, direction=[1, 1], loss=[(0.1, 0.1)] * 3)
best = rates["nested"]
assert isinstance(rates, tandemcap.Rates) and rates.status == "done"
assert math.isclose(best.rates[0], 0.9 * 4 / 27, rel_tol=1e-7) and best.duty_factors.shape == (4,)
assert best.bottlenecks[0].from_ in (1, 2, 3, 4) and len(rates.results) == 5
assert rates.network.nodes == 4
assert rates.network.loss.tolist() == [[0.1, 0.1]] and rates.network.interference == 1
assert rates.network.sources[1].to == (1,) and rates.network.sources[1].name == "back"
assert tandemcap.rate(rates.to_dict()["network"]) == tandemcap.rate(rates) == rates
assert pickle.loads(pickle.dumps(rates)).to_dict() == rates.to_dict()
assert list(rates.to_frame()["scheme"])[0] == "outer"

region = tandemcap.region("multicast", points=5, scheme=["nested", "pure-aloha"])
assert region["nested"].rates.shape == (5, 2)
assert region.axes == ((1,), (2,)) and len(region.to_frame()) == 10
axes = region.plot()
assert region.plot(axes) is axes and region.plot(ax=axes) is axes

assert tandemcap.sweep("two-way", nodes=(2, 4))["nested"].nodes.tolist() == [2, 3, 4]
assert tandemcap.sweep("two-way", nodes=range(2, 5))["nested"].rate.shape == (3,)

built = tandemcap.sequences(duty=[Fraction(1, 3)] * 4)
assert built.sequences.shape == (4, 27) and built.duty_factors[0] == Fraction(1, 3)
assert built.to_frame().shape == (27, 4)
assert tandemcap.sequences(check=built.sequences).shift_invariant

plan = tandemcap.plan("two-way:4", slot=datetime.timedelta(milliseconds=10), payload=32)
assert isinstance(plan, tandemcap.Plan) and plan.period == 27 and plan.code == "nested"
assert plan.delay_slots.tolist() == [189, 189] and plan.slot_seconds == 0.01
with tempfile.TemporaryDirectory() as folder:
    plan.save(pathlib.Path(folder, "plan.h"))
    assert "tandemcap_sends" in pathlib.Path(folder, "plan.h").read_text()
frontier = tandemcap.plan("two-way:4", frontier=True)
assert isinstance(frontier, tandemcap.Frontier) and frontier.period[-1] == 27
refusal = tandemcap.plan("two-way:4", rates=0.2)
assert isinstance(refusal, tandemcap.NoPlan) and not refusal and refusal.reason

verified = tandemcap.verify(plan=plan, seed=2, trials=2)
assert verified.confirmed and verified.points[0].verdict == "confirmed"
assert verified.points[0].links[0].worst >= 4 and "event" in verified.trace_frame()
assert tandemcap.verify(plan=STORED / "plan-async.json", trials=1).points[0].async_
beyond = tandemcap.verify("two-way:4", duty="1/3,1/3,1/3,1/3", rates=["5/27", "4/27"])
assert beyond.verdict == "refuted" and beyond.points[0].link.from_ in (1, 2, 3, 4)

for bad in ({"loss": 2}, {"los": 0.1}):
    try:
        tandemcap.rate("two-way:4", **bad)
    except ValueError:
        continue
    raise AssertionError(bad)
assert issubclass(tandemcap.WorkLimitError, RuntimeError)
assert issubclass(tandemcap.InputWarning, UserWarning) and tandemcap.UndecidedWarning
