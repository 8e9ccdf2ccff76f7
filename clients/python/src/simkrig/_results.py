"""What a study gives. All of it is plain data, so it pickles, and needs no process."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

from ._errors import warn
from ._model import Model
from ._options import in_python_spelling
from ._report import Reported
from ._runs import with_floats
from ._shared import Functions
from ._surfaces import Surfaces
from ._tables import Table, table_of, table_of_records

Figure = TypeVar("Figure")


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
class Difference(Estimate):
    """From the baseline. Its verdict is "higher" or "lower", maybe with "probably", "unclear" or "same"."""

    verdict: str


@dataclass(frozen=True)
class Compared(Estimate):
    """One output of one alternative. The baseline has no `difference`."""

    difference: Difference | None


@dataclass(frozen=True)
class Alternative:
    """`series` has the outputs that are lists, step by step, and `limits` a verdict for each constraint."""

    point: dict[str, Any]
    runs: int
    outputs: dict[str, Compared]
    series: dict[str, list[Compared | None]]
    limits: dict[str, str]


@dataclass(frozen=True)
class WarmUp:
    """Of `length` values in a run, the first `warm_up` were cut. `series` is the average run, in blocks."""

    length: int
    warm_up: int
    settled: bool
    series: list[float]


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


def _compared(given: dict[str, Any]) -> Compared:
    change = given.get("difference")
    difference = change and Difference(_estimate(change).mean, _estimate(change).interval, change["verdict"])
    return Compared(_estimate(given).mean, _estimate(given).interval, difference)


def _warm_ups(given: dict[str, Any]) -> dict[str, WarmUp]:
    return {
        name: WarmUp(own["length"], own["warmUp"], own["settled"], own["series"])
        for name, own in given.get("steady", {}).items()
    }


def _by_scenario(
    given: dict[str, Any], read: Callable[[dict[str, Any]], Figure]
) -> dict[str, dict[str, Figure]]:
    return {
        scenario: {name: read(figure) for name, figure in own["outputs"].items()}
        for scenario, own in given.get("scenarios", {}).items()
    }


def _alternative(given: dict[str, Any], reals: list[str]) -> Alternative:
    series = given.get("series", {})
    return Alternative(
        with_floats(given["point"], reals),
        given["runs"],
        {name: _compared(own) for name, own in given["outputs"].items()},
        {name: [step and _compared(step) for step in steps] for name, steps in series.items()},
        {name: own["verdict"] for name, own in given.get("constraints", {}).items()},
    )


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
        names = ("result", "models", "forReport", "surfaces")
        return {name: self._answer[name] for name in names if name in self._answer}

    def __repr__(self) -> str:
        return str(self._answer["text"])


class Result(Answer):
    """The best settings, and how sure they are."""

    # Older pickles have none.
    _surfaces: Surfaces | None = None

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
    def name(self) -> str | None:
        """That of the best among the `candidates`, if they have names."""
        name: str | None = self._result.get("name")
        return name

    @property
    def gap(self) -> dict[str, float] | None:
        """How much better the best may be: `likely`, its 90% `bound`, and the `gain` of twice the runs."""
        gap: dict[str, float] | None = self._result.get("gap")
        return gap

    @property
    def sensitivity(self) -> Table:
        """With the goal "sensitivity": each output's inputs, from the one that matters most on."""
        header = ["output", "name", "total", "low", "high", "first", "direction", "verdict"]
        rows = [
            [
                output,
                own["name"],
                own["total"],
                *own["interval"],
                own["first"],
                own["direction"],
                own["verdict"],
            ]
            for output, shares in self._result.get("screening", {}).get("outputs", {}).items()
            for own in shares["inputs"]
        ]
        return table_of(header, rows)

    @property
    def screening(self) -> dict[str, Any] | None:
        """With that goal: all about its `outputs`, and the `space` with the negligible inputs fixed."""
        screening: dict[str, Any] | None = self._result.get("screening")
        return screening

    @property
    def spent(self) -> float:
        """What the runs cost. With `fidelity` that is in runs of the highest, as the budget is."""
        return float(self._result.get("spent", self.used))

    @property
    def fidelity(self) -> dict[str, Any] | None:
        """With `fidelity`: the runs and the cost of each of its `levels`, and if the cheap ones `helped`."""
        fidelity: dict[str, Any] | None = self._result.get("fidelity")
        return fidelity

    @property
    def steady(self) -> dict[str, WarmUp]:
        """For each output in `steady`, its course at `best`."""
        return _warm_ups(self._result)

    @property
    def runners_up(self) -> Table:
        return table_of_records(
            [
                ({"name": own["name"]} if "name" in own else {})
                | own["point"]
                | _columns(self.objective, own, own["point"])
                for own in self._result["runnersUp"]
            ]
        )

    @property
    def scenarios(self) -> dict[str, dict[str, Estimate]]:
        """Every output at `best`, by scenario."""
        return _by_scenario(self._result, _estimate)

    @property
    def binding_scenario(self) -> str | None:
        """The scenario that holds the answer back most."""
        name: str | None = self._result.get("bindingScenario")
        return name

    @property
    def playbook(self) -> Table:
        """With `conditions`: the plan as a few rows. The first that covers some conditions is theirs."""

        def columns(name: str, own: dict[str, Any]) -> dict[str, Any]:
            if "levels" in own:
                return {name: own["levels"]}
            return {f"{name} from": own["min"], f"{name} to": own["max"]}

        return table_of_records(
            [
                {
                    key: end
                    for name, own in row["conditions"].items()
                    for key, end in columns(name, own).items()
                }
                | with_floats(row["settings"], self._answer["reals"])
                | ({"feasibility": row["feasibility"]} if "feasibility" in row else {})
                for row in self._result.get("playbook", [])
            ]
        )

    @property
    def region(self) -> dict[str, Any] | None:
        """With the goal "region": the shares that hold, fail and are doubtful, and the start's room."""
        region: dict[str, Any] | None = self._result.get("region")
        return region

    @property
    def study(self) -> Surfaces:
        """Of a plan or a region: its models, which answer `plan` and `feasibility`."""
        if self._surfaces is None:
            raise ValueError('This study has no plan and no region. Give it conditions, or goal="region".')
        return self._surfaces

    def plan(self, conditions: Any = None, /, **named: Any) -> dict[str, Any]:
        """The best settings for these conditions, which are a dict or keywords."""
        return self.study.plan(conditions, **named)

    def confirmation(self) -> dict[str, Any]:
        """The options with which `compare` runs the answer, the runners-up and the start on fresh seeds."""
        if "confirmation" not in self._answer:
            raise ValueError("This result has no answer to confirm. Name the alternatives instead.")
        given = self._answer["confirmation"]
        return {"input_data" if name == "inputData" else name: own for name, own in given.items()}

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


class Comparison(Answer):
    """How the alternatives differ. With an objective, `best` and `contenders` are names."""

    def __init__(self, answer: dict[str, Any]) -> None:
        super().__init__(answer)
        result = self._result
        self.alternatives = {
            name: _alternative(own, answer["reals"]) for name, own in result["alternatives"].items()
        }
        self.baseline: str = result["baseline"]
        self.best: str | None = result.get("best")
        self.certified: bool = result["certified"]
        self.contenders: list[str] = result["contenders"]
        self.more_runs: int | None = result.get("moreRuns")

    @property
    def scenarios(self) -> dict[str, dict[str, dict[str, Compared]]]:
        """Every output, by alternative and then by scenario."""
        return {name: _by_scenario(own, _compared) for name, own in self._result["alternatives"].items()}

    @property
    def steady(self) -> dict[str, dict[str, WarmUp]]:
        """The course of each output in `steady`, by alternative."""
        return {name: _warm_ups(own) for name, own in self._result["alternatives"].items()}

    @cached_property
    def table(self) -> Table:
        """A row for each output of each alternative, as in comparison.csv."""
        header = ["alternative", "output", "runs", "mean", "low", "high"]
        header += ["difference", "difference low", "difference high", "verdict"]

        def change(own: Difference | None) -> list[Any]:
            return [own.mean, *own.interval, own.verdict] if own else [None] * 4

        rows = [
            [name, output, alternative.runs, own.mean, *own.interval, *change(own.difference)]
            for name, alternative in self.alternatives.items()
            for output, own in alternative.outputs.items()
        ]
        return table_of(header, rows)


# By a key that only its result has.
ANSWERS: dict[str, type[Answer]] = {"runnersUp": Result, "samples": Calibration, "alternatives": Comparison}


def answer_of(answer: dict[str, Any], options: dict[str, Any], functions: Functions) -> Any:
    made = next(kind for key, kind in ANSWERS.items() if key in answer["result"])(answer)
    if isinstance(made, Result) and "surfaces" in answer:
        made._surfaces = Surfaces(answer["surfaces"], answer["reals"], options.get("where"), functions)
    warn(made.warnings)
    return made
