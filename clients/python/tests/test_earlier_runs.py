from dataclasses import dataclass
from pathlib import Path

import pytest
import simkrig

pytestmark = pytest.mark.filterwarnings("ignore::simkrig.SimkrigWarning")
SPACE = {"x": {"min": 0, "max": 5}}
SHIFT = 0


def test_an_edit_of_a_global_is_noticed_by_four_repeats(monkeypatch):
    calls = []

    def run(point, seed):
        calls.append(seed)
        return point["x"] + seed % 97 / 100 + SHIFT

    simkrig.optimize(run, SPACE, 6, out="out")
    assert (simkrig.optimize(run, SPACE, 8, out="out").used, len(calls)) == (8, 6 + 4 + 2)
    simkrig.optimize(run, SPACE, 8, out="out", recheck=0)
    assert len(calls) == 12
    monkeypatch.setitem(globals(), "SHIFT", 100)
    with pytest.raises(ValueError, match=r"simulator has changed.* gives 10\d\.\d+ now.*earlier_runs"):
        simkrig.optimize(run, SPACE, 8, out="out")
    assert simkrig.optimize(run, SPACE, 8, out="out", earlier_runs="set-aside").mean > 99


def test_a_run_gets_each_value_in_its_type_and_may_return_a_dataclass_with_slots():
    @dataclass(slots=True)
    class Day:
        cost: float

    space = {
        "real": {"min": 0, "max": 4},
        "whole": {"min": 0, "max": 4, "type": "integer"},
        "wholes": {"min": 0, "max": 4, "type": "integer", "size": 2},
        "level": {"levels": [1, 2]},
    }
    start, seen = {"real": 2, "whole": 2, "wholes": [1, 3], "level": 1}, []
    result = simkrig.optimize(lambda point, seed: seen.append(point) or Day(7.5), space, 3, start=start)
    assert repr(seen[0]) == "{'real': 2.0, 'whole': 2, 'wholes': [1, 3], 'level': 1}"
    assert (type(result.best["whole"]), list(result.runs["cost"])) == (int, [7.5] * 3)


def told(study):
    while not study.done:
        yield from study.ask()


@pytest.mark.parametrize(
    ("variables", "outputs", "seeds"),
    [
        (["error", "seed", "replication", "id", "point", "value"], ["value"], "shared"),
        (["x"], ["error", "seed", "replication", "id", "x", "output y"], "shared"),
        (["x"], ["id"], "independent"),
    ],
)
def test_runs_keep_their_values_whatever_the_names(variables, outputs, seeds):
    options = {"space": {name: SPACE["x"] for name in variables}, "objective": outputs[0], "seeds": seeds}
    study = simkrig.Study(budget=4, **options)
    for run in told(study):
        study.tell(
            run.id, {name: run.id + j / 8 for j, name in enumerate(outputs)}, error={2: "no"}.get(run.id)
        )
    first = study.result().runs
    second = simkrig.Study(budget=1, runs=first, **options)
    for run in told(second):
        second.tell(run.id, {outputs[0]: 1})
    runs = second.result().runs
    assert list(runs.columns) == list(first.columns)
    assert (
        runs[:4].drop(columns="run id", errors="ignore").equals(first.drop(columns="run id", errors="ignore"))
    )


@pytest.mark.parametrize("as_file", [False, True])
def test_runs_serve_only_the_draws_that_they_were_made_under(as_file):
    def study(rates, **more):
        Path("draws.csv").write_text("\n".join(map(str, ["rate", *rates])))
        draws = "draws.csv" if as_file else [{"rate": rate} for rate in rates]
        made = simkrig.Study(SPACE, 3, draws=draws, **more)
        for run in told(made):
            made.tell(run.id, run.point["x"] + run.point["rate"])
        return made.result().runs

    first = study([1.5, 2.5])
    assert study([1.5, 2.5], runs=first)[:3].equals(first)
    with pytest.raises(ValueError, match=r"rate = \d\.5, which is not among this study's draws"):
        study([7.5, 8.5], runs=first)
    with pytest.raises(ValueError, match="this study has no draws"):
        simkrig.Study(SPACE, 3, runs=first)
