"""Stochastic kriging as a regressor of scikit-learn."""

import importlib.util
from typing import Any

import numpy as np
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils import validation

from ._model import fit_with
from ._options import is_frame, plain
from ._tables import table_of


def _from_polars(X: Any) -> Any:
    """Older versions of scikit-learn know the frames of pandas only."""
    if not hasattr(X, "to_dicts"):
        return X
    return table_of(X.columns, X.rows()) if importlib.util.find_spec("pandas") else X.to_numpy()


class Kriging(RegressorMixin, BaseEstimator):
    """The default model of simkrig. Rows may repeat, and text columns of a data frame are qualitative inputs.

    The parameters are those of `simkrig fit`, and by default each is found from the data.
    """

    def __init__(
        self,
        kernel: str | None = None,
        trend: str | None = None,
        noise: str | None = None,
        estimate: str | None = None,
        nu: float | None = None,
        kind: str | None = None,
    ) -> None:
        self.kernel = kernel
        self.trend = trend
        self.noise = noise
        self.estimate = estimate
        self.nu = nu
        self.kind = kind

    def fit(self, X: Any, y: Any) -> "Kriging":
        X = _from_polars(X)
        self.qualitative_ = [j for j, kind in enumerate(X.dtypes) if kind.kind in "Ob"] if is_frame(X) else []
        values, y = self._validate(X, y=y, y_numeric=True, ensure_min_samples=2)
        options = {name: value for name, value in self.get_params().items() if value is not None}
        data = {"points": self._points(X, values), "y": y.astype(float).tolist()}
        self.model_ = fit_with({"data": data, "options": plain(options)})
        return self

    def predict(self, X: Any, return_std: bool = False) -> Any:
        """The expected response. `return_std` adds the sd of that estimate, which holds no noise."""
        validation.check_is_fitted(self, "model_")
        X = _from_polars(X)
        columns = self.model_._columns(self._points(X, self._validate(X, reset=False)))
        mean = np.array(columns["mean"], dtype=float)
        return (mean, np.array(columns["sd"], dtype=float)) if return_std else mean

    def _validate(self, X: Any, **checks: Any) -> Any:
        """Zeros stand in for text, which scikit-learn's checks would refuse."""
        if self.qualitative_ and is_frame(X):
            texts = [name for j, name in enumerate(X.columns) if j in self.qualitative_]
            if X[texts].isna().any(axis=None):
                raise ValueError(f"A value is missing among {texts}. Fill it in, or drop its row.")
            X = X.copy()
            X[texts] = 0.0
        elif self.qualitative_:
            raise ValueError("This model has text columns, so X must be a data frame.")
        # The function took the place of the method in version 1.6.
        if hasattr(validation, "validate_data"):
            return validation.validate_data(self, X, dtype=np.float64, **checks)
        return self._validate_data(X, dtype=np.float64, **checks)

    def _points(self, X: Any, values: Any) -> list[dict[str, Any]]:
        names = getattr(self, "feature_names_in_", [f"x{j}" for j in range(self.n_features_in_)])
        columns = values.T.tolist()
        for j in self.qualitative_:
            columns[j] = [str(level) for level in X.iloc[:, j]]
        return [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]
