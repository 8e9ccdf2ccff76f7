import pickle
import random

import pandas as pd
import pytest
import simkrig

SPACE = {"agents": {"min": 0, "max": 12, "type": "integer"}}
PROMISE = {"objective": "cost", "constraints": {"spare": {"min": 0.5}}}


def day(point, seed):
    noise = random.Random(seed).gauss(0, 0.05)
    return {"cost": point["agents"], "spare": point["agents"] - point["demand"] + noise}


def test_scenarios_come_from_a_data_frame_and_are_confirmed():
    days = pd.DataFrame({"demand": [2, 6], "weight": [3, 1]}, index=["calm", "rush"])
    result = simkrig.optimize(day, SPACE, 40, scenarios=days, **PROMISE)
    assert (result.best, result.binding_scenario) == ({"agents": 7}, "rush")
    assert result.scenarios["calm"]["spare"].mean == pytest.approx(5, abs=0.2)
    assert "In each scenario" in result.report()
    confirmed = simkrig.compare(day, result)
    assert confirmed.scenarios["answer"]["rush"]["spare"].mean == pytest.approx(1, abs=0.1)


def test_a_plan_keeps_to_a_rule_that_is_a_function():
    conditions = {"demand": {"min": 2, "max": 8}}
    options = {"conditions": conditions, "where": lambda point: point["agents"] != 5, **PROMISE}
    result = simkrig.optimize(day, SPACE, 40, **options)
    assert [result.plan(demand=3.1), result.study.plan({"demand": 4.1})] == [{"agents": 4}, {"agents": 6}]
    assert list(result.playbook) == ["demand from", "demand to", "agents", "feasibility"]
    stored = pickle.loads(pickle.dumps(result))
    assert "The plan" in stored.report()
    with pytest.raises(ValueError, match="lost when it was pickled"):
        stored.plan(demand=3)


def test_a_pickled_region_still_answers():
    space = SPACE | {"demand": {"min": 2, "max": 8}}
    result = simkrig.optimize(day, space, 40, goal="region", constraints=PROMISE["constraints"])
    stored = pickle.loads(pickle.dumps(result))
    points = pd.DataFrame({"agents": [6, 5], "demand": [5.0, 5.0]})
    assert [round(own) for own in stored.study.feasibility(points)] == [1, 0]
    assert stored.region["holds"] == pytest.approx(7 / 13, abs=0.05)
    assert "The map" in stored.report()


def test_a_long_series_is_cut_and_short_runs_cost_less(tmp_path):
    def simulate(point, seed):
        rng = random.Random(seed)
        level = (point["x"] - 0.3) ** 2
        return {"level": [level - (t < 20) + rng.gauss(0, 0.1) for t in range(point["steps"])]}

    fidelity = {"steps": {"min": 2500, "max": 25_000, "type": "integer"}}
    options = {"space": {"x": {"min": 0, "max": 1}}, "budget": 12, "steady": ["level"], "fidelity": fidelity}
    result = simkrig.optimize(simulate, **options)
    assert result.best["x"] == pytest.approx(0.3, abs=0.05)
    assert result.spent <= 12 < result.used
    assert result.steady["level"].length == 25_000
    study = simkrig.Study(**options)
    run = study.ask()[0]
    study.tell(run.id, simulate(run.point, run.seed))
    study.save(tmp_path / "study.json")
    assert (tmp_path / "study.json").stat().st_size < 10_000
