import html
import json
import pickle
import random
from pathlib import Path

import pytest
import simkrig
from simkrig._shared import shared

SPACE = {"x": {"min": 0, "max": 5}}
SAMPLES = Path(__file__).parents[3] / "test/formats"


def bowl(point, seed):
    return (point["x"] - 2) ** 2 + random.Random(seed).gauss(0, 0.1)


def saved(study):
    study.save("study.json")
    return simkrig.Study.load("study.json")


def after_a_crash(study):
    shared.close()
    return study


@pytest.mark.parametrize("restored", [saved, lambda study: pickle.loads(pickle.dumps(study)), after_a_crash])
def test_a_study_that_is_restored_with_runs_out_ends_as_optimize_does(restored):
    study = simkrig.Study(space=SPACE, budget=14)
    first, *_ = study.ask()
    study.tell(first.id, bowl(first.point, first.seed))
    study = restored(study)
    while not study.done:
        for run in study.ask():
            study.tell(run.id, bowl(run.point, run.seed))
    assert study.result().to_dict() == simkrig.optimize(bowl, SPACE, 14).to_dict()


def test_a_study_of_version_1_goes_on_as_it_would_have():
    study = simkrig.Study.load(SAMPLES / "python-study-v1.json")
    assert [vars(run) for run in study.ask()] == json.loads(
        (SAMPLES / "python-study-v1.expected.json").read_text()
    )


def test_what_is_told_wrongly_is_refused_or_fails():
    study = simkrig.Study(SPACE, 20)
    first, second, *_ = study.ask()
    with pytest.raises(ValueError, match="no replication with id 99"):
        study.tell(99, 1)
    study.tell(first.id, float("nan"))
    study.tell(second.id, 1)
    with pytest.warns(simkrig.SimkrigWarning, match="1 of 2 runs failed"):
        assert study.result().stopped == "unfinished"


def test_a_frame_or_a_series_is_an_observation():
    pandas = pytest.importorskip("pandas")
    days = pandas.to_datetime(["2026-01-05", "2026-01-03", "2026-01-02", "2026-01-01"])
    frame = pandas.DataFrame({"when": days, "orders": [10.1, 5.9, 4.2, 1.9], "shop": "north"})

    def simulate(point, seed):
        return {"orders": [random.gauss(point["rate"] * day, 0.3) for day in range(1, 6)]}

    series = frame.set_index("when")["orders"]
    results = [
        simkrig.calibrate(simulate, {"rate": {"min": -5, "max": 5}}, observed, 60, samples=5)
        for observed in (frame, series, {"orders": series})
    ]
    assert all(own.samples.equals(results[0].samples) for own in results[1:])
    assert results[0].samples["rate"].between(1.7, 2.3).all()


def test_it_says_which_inputs_matter():
    space = {f"x{j}": {"min": 0, "max": 1} for j in range(6)}
    result = simkrig.optimize(
        lambda point, seed: random.gauss(point["x4"], 0.01), space, 48, goal="sensitivity"
    )
    assert result.sensitivity.query("verdict == 'matters'")["name"].to_list() == ["x4"]


def test_a_tolerance_ends_a_search_whose_page_has_the_words_of_its_user():
    labels = {"x": {"label": "Depth <m>", "unit": "fathoms"}}
    result = simkrig.optimize(bowl, SPACE, 300, tolerance=0.1, title="Wells & pumps", labels=labels)
    assert (result.stopped, result.used < 300) == ("early", True)
    assert (result.best["x"] - 2) ** 2 < 0.1
    assert result.gap["bound"] <= 0.1
    page = result.report()
    assert "<m>" not in page
    assert all(words in html.unescape(page) for words in ("Wells & pumps", "Depth <m> (fathoms)"))
