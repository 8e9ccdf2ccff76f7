"""What a study gives. All of it is plain data, so it pickles, and needs no process."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ._errors import warn
from ._model import Model
from ._options import in_python_spelling
from ._report import Reported
from ._runs import with_floats
from ._tables import Table, table_of, table_of_records


@dataclass(frozen=True)
class Estimate:
    """An expected value, with its 95% interval."""

    mean: float
    interval: tuple[float, float]


@dataclass(frozen=True)
class Constraint(Estimate):
    """A limited output at the answer. `price` is the objective's change as a binding limit rises by 1."""

    chance: float | None
    price: float | None


@dataclass(frozen=True)
class Parameter:
    """A calibrated number has a mean, an sd and a 95% interval, and one with levels has `chances`."""

    narrowed: float
    mean: float | None = None
    sd: float | None = None
    interval: tuple[float, float] | None = None
    chances: dict[str, float] | None = None


def _estimate(given: dict[str, Any]) -> Estimate:
    low, high = given["interval"]
    return Estimate(float(given["mean"]), (float(low), float(high)))


def _parameter(given: dict[str, Any]) -> Parameter:
    interval = _estimate(given).interval if "interval" in given else None
    return Parameter(given["narrowed"], given.get("mean"), given.get("sd"), interval, given.get("chances"))


def _columns(name: str, estimate: dict[str, Any], point: dict[str, Any]) -> dict[str, float]:
    if any(column in point for column in (name, f"{name} low", f"{name} high")):
        name = f"output {name}"
    return {
        name: estimate["mean"],
        f"{name} low": estimate["interval"][0],
        f"{name} high": estimate["interval"][1],
    }


class Answer(Reported):
    def __init__(self, answer: dict[str, Any]) -> None:
        self._answer = answer
        result = self._result = answer["result"]
        self.used: int = result["used"]
        self.budget: int = result["budget"]
        self.failed: int = result["failed"]
        self.stopped: str = result["stopped"]
        self.changes: list[str] = result.get("changes", [])
        self.warnings: list[str] = [in_python_spelling(each) for each in result["warnings"]]

    @cached_property
    def runs(self) -> Table:
        """A row for each run, with its variables, its outputs, its seed and any error."""
        header, *rows = self._answer["runs"]
        table = table_of(header, rows)
        if "drawn" in self._result and hasattr(table, "attrs"):
            table.attrs["drawn"] = list(self._result["drawn"])
        return table

    def to_dict(self) -> dict[str, Any]:
        """Every figure, as `--json` prints it."""
        return dict(self._result)

    def _for_report(self) -> dict[str, Any]:
        return {name: self._answer[name] for name in ("result", "models", "forReport")}

    def __repr__(self) -> str:
        return str(self._answer["text"])


class Result(Answer):
    """The best settings, and how sure they are."""

    def __init__(self, answer: dict[str, Any]) -> None:
        super().__init__(answer)
        result = self._result
        self.best: dict[str, Any] = with_floats(result["best"], answer["reals"])
        self.objective: str = result["objective"]
        self.mean: float = _estimate(result).mean
        self.interval: tuple[float, float] = _estimate(result).interval
        self.improvement: Estimate | None = (
            _estimate(result["improvement"]) if "improvement" in result else None
        )
        self.feasibility: float | None = result.get("feasibility")
        self.constraints: dict[str, Constraint] = {
            name: Constraint(own["mean"], _estimate(own).interval, own.get("chance"), own.get("price"))
            for name, own in result.get("constraints", {}).items()
        }
        self.derived = {name: _estimate(own) for name, own in result.get("derived", {}).items()}
        self.objectives = {name: _estimate(own) for name, own in result.get("objectives", {}).items()}
        self._models = {name: Model(stored) for name, stored in answer["models"].items()}

    @property
    def runners_up(self) -> Table:
        return table_of_records(
            [own["point"] | _columns(self.objective, own, own["point"]) for own in self._result["runnersUp"]]
        )

    @property
    def front(self) -> Table:
        """With several objectives: the points that no other beats in all of them."""
        rows = [dict(own["point"]) for own in self._result.get("front", [])]
        for row, own in zip(rows, self._result.get("front", []), strict=True):
            for name, estimate in own["objectives"].items():
                row |= _columns(name, estimate, own["point"])
        return table_of_records(rows)

    def model(self, output: str | None = None) -> Model:
        """The model behind the result, of the objective or of another output that was modelled."""
        name = self.objective if output is None else output
        if name not in self._models:
            raise ValueError(f'"{name}" has no model. Use one of: {", ".join(self._models)}.')
        return self._models[name]


class Calibration(Answer):
    """The parameters that the observations allow. `optimize` takes it as its `draws`."""

    def __init__(self, answer: dict[str, Any]) -> None:
        super().__init__(answer)
        result = self._result
        self.parameters: dict[str, Parameter] = {}
        for name, own in result["parameters"].items():
            parts = (
                {f"{name}[{i}]": each for i, each in enumerate(own)} if isinstance(own, list) else {name: own}
            )
            self.parameters |= {key: _parameter(each) for key, each in parts.items()}
        self.fits: bool | None = result.get("fits")
        self.misfits: list[str] = result["misfits"]
        self.unidentified: list[list[str]] = result["unidentified"]
        self.at_bounds: dict[str, str] = result["atBounds"]
        self.emulator_share: float = result["emulatorShare"]

    @cached_property
    def samples(self) -> Table:
        """Draws from the posterior, with a column for each parameter."""
        return table_of_records(self.as_draws())

    def as_draws(self) -> list[dict[str, Any]]:
        return [with_floats(sample, self._answer["reals"]) for sample in self._result["samples"]]


def answer_of(answer: dict[str, Any]) -> Any:
    made = (Calibration if "samples" in answer["result"] else Result)(answer)
    warn(made.warnings)
    return made
