import csv
import json
import logging
import os
import re
import tempfile
from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any

from ._errors import warn
from ._options import camel, check_names, in_python_spelling, plain
from ._report import Reported
from ._shared import Handle, shared
from ._tables import Table, rows_and_index, table_of, table_of_records

MODEL_OPTIONS = ("kernel", "trend", "noise", "estimate", "nu", "kind", "log", "exact")
COLUMN_OPTIONS = ("inputs", "categorical", "sd", "variance", "se", "n", "seed", "steps", "run")
FILE_OPTIONS = ("decimal", "separator", "header_row", "sheet", "encoding")


class Model(Reported):
    """A fast stand-in for one output of a simulator. It pickles, and the command reads what it saves."""

    def __init__(self, stored: dict[str, Any], handle: int | None = None) -> None:
        self._stored = stored
        self._handle = Handle(handle)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Model":
        stored = json.loads(Path(path).read_text(encoding="utf-8"))
        return cls(stored, shared.request("model.open", {"model": stored})["handle"])

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(json.dumps(self._stored), encoding="utf-8")

    @property
    def response(self) -> str:
        return str(self._stored["response"])

    @property
    def inputs(self) -> list[str]:
        return [each["name"] for each in self._stored["inputs"]]

    def predict(self, points: Any, quantiles: Sequence[float] = ()) -> Table:
        """For one point, a list of them or a data frame: `mean`, its `sd`, `low` and `high`, and `noise_sd`.

        `low` and `high` are the 95% interval of the mean. `quantiles` adds those of one run. The rows
        keep the index of a data frame.
        """
        rows, index = rows_and_index(points)
        wanted = {*self.inputs, *(name.split("[")[0] for name in self.inputs)}
        # Other columns may hold anything.
        rows = [
            {name: own for name, own in row.items() if str(name) in wanted}
            if isinstance(row, Mapping)
            else row
            for row in rows
        ]
        columns = self._columns(rows, quantiles)
        return table_of(list(columns), list(zip(*columns.values(), strict=True)), index)

    def sensitivity(self) -> Table:
        """Each input's share of the variation: `first` alone, and `total` with its interactions."""
        return table_of_records(self._request("model.summary")["sensitivity"])

    def _columns(self, points: Any, quantiles: Sequence[float] = ()) -> dict[str, list[float]]:
        answer = self._request("model.predict", points=plain(points), quantiles=plain(quantiles))
        warn(answer["warnings"])
        return dict(answer["columns"])

    def _request(self, method: str, **params: Any) -> Any:
        with shared.lock:
            if not self._handle.is_open:
                self._handle = Handle(shared.request("model.open", {"model": self._stored})["handle"])
            return shared.request(method, {"handle": self._handle.number, **params})

    def _for_report(self) -> dict[str, Any]:
        return {"models": {self.response: self._stored}}

    def __repr__(self) -> str:
        return f"<simkrig.Model of {self.response} on {', '.join(self.inputs)}>"


def fit_with(params: Mapping[str, Any]) -> Model:
    with shared.lock:
        answer = shared.request("model.fit", params)
        model = Model(answer["model"], answer["handle"])
    warn(map(in_python_spelling, answer["warnings"]))
    return model


def fit(data: Any, response: str | Sequence[float], **options: Any) -> Model:
    """Fits a model to runs: a data frame, a list of dicts, or the path of a CSV or xlsx table.

    `response` names a column, or has the value of each run. The options are those of `simkrig fit`.
    """
    check_names(options, (*MODEL_OPTIONS, *COLUMN_OPTIONS, *FILE_OPTIONS))
    given = {camel(name): plain(value) for name, value in options.items() if value is not None}
    for name in ("inputs", "categorical", "log"):
        if isinstance(given.get(name), str):
            given[name] = [given[name]]
    if isinstance(data, (str, os.PathLike)):
        model = fit_with({"table": os.path.abspath(data), "options": {**given, "response": response}})
    else:
        rows = _rows_of_runs(data, response, given)
        if not isinstance(response, str):
            rows, response, inputs = _with_response(rows, plain(response), given.get("inputs"))
            given["inputs"] = inputs
        # The reader of tables knows what runs look like, and what only looks like them.
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "data.csv")
            _write_csv(path, rows)
            model = fit_with({"table": path, "options": {"decimal": ".", **given, "response": response}})
    warn(model._request("model.summary")["warnings"])
    return model


def _rows_of_runs(data: Any, response: Any, options: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Without the columns of timestamps or other objects, unless an option names them."""
    rows, _ = rows_and_index(data)
    roles = [response if isinstance(response, str) else None, *options.values()]
    named = {name for role in roles for name in (role if isinstance(role, list) else [role])}

    def is_usable(value: Any) -> bool:
        try:
            return plain(value) is None or not isinstance(value, date)
        except ValueError:
            return False

    unused = {
        name for row in rows for name, own in row.items() if str(name) not in named and not is_usable(own)
    }
    if unused and "inputs" not in options:
        listed = ", ".join(sorted(map(str, unused)))
        logging.getLogger("simkrig").info("Left out %s, since timestamps and objects are no inputs.", listed)
    return [plain({name: own for name, own in row.items() if name not in unused}) for row in rows]


def _with_response(
    rows: list[dict[str, Any]], values: list[Any], inputs: list[str] | None
) -> tuple[list[dict[str, Any]], str, list[str]]:
    """The rows with a column for the values, its name, and the inputs. It is y, unless an input is."""
    if not rows or len(values) != len(rows):
        raise ValueError(f"There are {len(rows)} runs and {len(values)} values. Give one value for each run.")
    if inputs is None:
        # In fit(frame, frame["y"]) that column is the response itself.
        inputs = [name for name in rows[0] if name != "y" or [row.get(name) for row in rows] != values]
    # The reader of tables tells names apart by neither case nor punctuation.
    taken = {re.sub(r"[\s_.-]+", " ", name).strip().lower() for name in ",".join(inputs).split(",")}
    response = "y"
    while response in taken:
        response += " value"
    return [{**row, response: value} for row, value in zip(rows, values, strict=True)], response, inputs


def _write_csv(path: str, rows: Sequence[Mapping[str, Any]]) -> None:
    with open(path, "w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list({name: None for row in rows for name in row}))
        writer.writeheader()
        writer.writerows(
            {name: json.dumps(own) if isinstance(own, bool) else own for name, own in row.items()}
            for row in rows
        )
