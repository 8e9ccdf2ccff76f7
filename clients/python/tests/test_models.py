import pickle

import numpy as np
import pandas as pd
import pytest
import simkrig
from sklearn.utils.estimator_checks import check_estimator


def test_kriging_passes_every_check_of_scikit_learn():
    check_estimator(simkrig.Kriging())


def runs():
    rng = np.random.default_rng(1)
    table = pd.DataFrame(
        {"load": rng.uniform(size=40), "rule": ["a", "b"] * 20, "fast": [True, True, False, False] * 10}
    )
    return table, np.sin(3 * table["load"]) + 2 * (table["rule"] == "b") + table["fast"] + rng.normal(
        0, 0.05, 40
    )


POINTS = pd.DataFrame({"load": [0.5, 0.5], "rule": ["a", "b"], "fast": [False, True]})
TRUTH = np.sin(1.5) + np.array([0, 3])


def test_kriging_takes_text_columns_and_pickles():
    model = pickle.loads(pickle.dumps(simkrig.Kriging().fit(*runs())))
    mean, sd = model.predict(POINTS, return_std=True)
    assert mean == pytest.approx(TRUTH, abs=0.1)
    assert ((sd > 0.003) & (sd < 0.06)).all()
    with pytest.raises(ValueError, match='has no level "c"'):
        model.predict(POINTS.assign(rule="c"))


def test_fit_takes_a_data_frame_and_warns_where_it_guesses():
    table, cost = runs()
    simkrig.fit(table.assign(cost=cost), "cost").save("model.json")
    model = simkrig.Model.load("model.json")
    predicted = model.predict(POINTS, quantiles=[0.9])
    assert predicted["mean"].tolist() == pytest.approx(TRUTH, abs=0.1)
    assert (predicted["q0.9"] > predicted["mean"]).all()
    with pytest.warns(simkrig.SimkrigWarning, match="well outside.*row 1"):
        model.predict(POINTS.assign(load=[0.5, 9]))


class Polars:
    """What simkrig uses of a frame of Polars, whose `to_dict` takes no "records"."""

    def __init__(self, table):
        self.columns, self.to_dicts = list(table), lambda: table.to_dict("records")

    def to_dict(self, *, as_series=True):
        raise NotImplementedError


def test_an_input_named_y_is_kept_and_predictions_land_on_their_rows():
    table, cost = runs()
    table = table.rename(columns={"load": "y"}).assign(when=pd.date_range("2024-01-01", periods=40))
    model = simkrig.fit(Polars(table), cost)
    assert model.inputs == ["y", "rule", "fast"]
    whole = model.predict(table)["mean"]
    part = table.sort_values("y")[5:9].assign(note=object())
    part["p"] = model.predict(part)["mean"]
    assert part["p"].to_dict() == pytest.approx(whole[part.index].to_dict())
    assert model.predict(table.loc[7])["mean"].to_dict() == pytest.approx({7: whole[7]})
    assert model.predict(next(table.itertuples()))["mean"][0] == pytest.approx(whole[0])
    assert simkrig.fit(table[["fast", "y"]], table["y"]).inputs == ["fast"]
