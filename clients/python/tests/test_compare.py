import pickle
import random

import pandas as pd
import pytest
import simkrig

PLANS = {"today": {"agents": 4, "pace": 1.0}, "lean": {"agents": 3, "pace": 1.0}}


def day(point, seed):
    assert (type(point["agents"]), type(point["pace"])) == (int, float)
    noise = random.Random(seed).gauss(0, 1)
    return {"wait": 24 / point["agents"] + noise, "by_hour": [noise, noise + point["agents"]]}


def test_alternatives_are_paired_and_an_added_one_costs_its_own_runs(tmp_path):
    calls = []

    def counted(point, seed):
        calls.append(point["agents"])
        return day(point, seed)

    options = {"replications": 12, "derived": {"cost": lambda means, point: means["wait"] + point["agents"]}}
    first = simkrig.compare(counted, PLANS, out=tmp_path / "out", **options)
    lean = first.alternatives["lean"]
    assert lean.outputs["wait"].difference.interval == pytest.approx((2, 2))
    assert lean.outputs["cost"].difference.mean == pytest.approx(1)
    assert lean.series["by_hour"][1].difference.verdict == "lower"
    assert list(first.table["alternative"]) == ["today", "today", "lean", "lean"]
    assert first.runs["alternative"].value_counts().to_dict() == {"today": 12, "lean": 12}
    assert "Differences from today" in pickle.loads(pickle.dumps(first)).report()

    calls.clear()
    more = PLANS | {"rich": {"agents": 6, "pace": 1.0}}
    assert simkrig.compare(counted, more, out=tmp_path / "out", recheck=0, **options).used == 36
    assert calls == [6] * 12


def test_a_data_frame_gives_the_names_and_the_best_is_certified():
    frame = pd.DataFrame.from_dict(PLANS, orient="index")
    result = simkrig.compare(day, frame, objective="wait", delta=0.5)
    assert (result.best, result.certified, result.contenders) == ("today", True, ["today"])


def test_a_search_is_confirmed_on_fresh_seeds():
    space = {"agents": {"values": [2, 3, 4]}, "pace": {"min": 1, "max": 1}}
    found = simkrig.optimize(day, space, 30, objective="wait", start={"agents": 2, "pace": 1}, seeds="shared")
    confirmed = simkrig.compare(day, found)
    assert (confirmed.baseline, confirmed.best) == ("start", "answer")
    assert confirmed.alternatives["answer"].outputs["wait"].difference.mean == pytest.approx(-6)
    assert not set(confirmed.runs["seed"]) & set(found.runs["seed"])


def test_a_comparison_is_asked_and_told():
    study = simkrig.Study(alternatives=PLANS, replications=10)
    while not study.done:
        for run in study.ask():
            study.tell(run.id, day(run.point, run.seed))
    assert study.result().used == 20


def test_a_precision_for_no_output_is_refused():
    with pytest.raises(ValueError, match=r'precision names "wiat".*Did you mean "wait"'):
        simkrig.compare(day, PLANS, precision={"wiat": 1})
