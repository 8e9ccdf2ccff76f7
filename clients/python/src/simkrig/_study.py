"""Ask and tell, for runs that you make yourself."""

import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ._options import CALIBRATE_OPTIONS, COMPARE_OPTIONS, OF_COMPARISON, OPTIMIZE_OPTIONS, library_options
from ._results import answer_of
from ._runs import sendable, with_floats
from ._shared import Functions, Handle, shared

FORMAT, VERSION = "simkrig-study", 1


@dataclass(frozen=True)
class Run:
    """One run to make. With `input_data`, `inputs` has the distributions to draw from."""

    id: int
    point: dict[str, Any]
    seed: int
    inputs: dict[str, Any] | None = None


class Study:
    """Takes the options of `optimize`, `calibrate` or `compare`. It saves and pickles."""

    def __init__(self, space: Any = None, budget: int | None = None, **options: Any) -> None:
        known: tuple[str, ...] = CALIBRATE_OPTIONS if "observed" in options else OPTIMIZE_OPTIONS
        if any(name in options for name in OF_COMPARISON):
            known = COMPARE_OPTIONS
        written, functions = library_options({"space": space, "budget": budget, **options}, known)
        self.__setstate__({"options": written, "rounds": [], "outcomes": [], "functions": functions})

    @property
    def done(self) -> bool:
        """True when no run is out, and there are no more to make."""
        return self._is_done

    def ask(self, count: int | None = None) -> list[Run]:
        """The next round of runs, once all before it are told. With a `count`, up to so many at any time."""
        answer = self._request("study.ask", **({} if count is None else {"count": count}))
        self._stored["rounds"] += answer["rounds"]
        return [
            Run(run["id"], with_floats(run["point"], self._reals), run["seed"], run.get("inputs"))
            for run in answer["runs"]
        ]

    def tell(self, id: int, value: Any = None, *, error: str | None = None) -> None:
        """What the run returned, or else why it failed."""
        outcome = {
            "id": sendable(id),
            **({"value": sendable(value)} if error is None else {"error": str(error)}),
        }
        # A long series is kept as the study has summed it up.
        self._stored["outcomes"] += self._request("study.tell", outcomes=[outcome]).get("kept", [outcome])

    def result(self) -> Any:
        """The `Result` so far, or the `Calibration` or the `Comparison`."""
        return answer_of(self._request("study.answer"), self._stored["options"], self._functions)

    def plan(self, conditions: Any = None, /, **named: Any) -> dict[str, Any]:
        """With `conditions`: the best settings for these values of them, by the runs so far."""
        settings: dict[str, Any] = self.result().plan(conditions, **named)
        return settings

    def feasibility(self, points: Any) -> Any:
        """Of a plan or a region: the chance that the limits hold at a point, by the runs so far."""
        return self.result().study.feasibility(points)

    def save(self, path: str | os.PathLike[str]) -> None:
        """As JSON. Once it is loaded, `ask` gives the runs that were still out again."""
        if self._functions:
            raise ValueError(
                f"{', '.join(self._functions)} is a function, which JSON cannot hold. Pickle the study."
            )
        draft = Path(f"{path}.tmp")
        draft.write_text(json.dumps({"format": FORMAT, "version": VERSION, **self._stored}), encoding="utf-8")
        os.replace(draft, path)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Study":
        stored = json.loads(Path(path).read_text(encoding="utf-8"))
        if not isinstance(stored, dict) or stored.get("format") != FORMAT:
            raise ValueError(f"{path} is no saved Study. Give a file that Study.save wrote.")
        if stored.get("version") != VERSION:
            raise ValueError(f"{path} has format version {stored.get('version')}. Use a newer simkrig.")
        if not all(name in stored for name in ("options", "rounds", "outcomes")):
            raise ValueError(f"{path} is not whole. Restore the file.")
        study = cls.__new__(cls)
        study.__setstate__(stored)
        return study

    def __getstate__(self) -> dict[str, Any]:
        return {**self._stored, "functions": self._functions}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._stored = {
            "options": state["options"],
            "rounds": list(state["rounds"]),
            "outcomes": list(state["outcomes"]),
        }
        self._functions: Functions = state.get("functions", {})
        self._open()

    def _open(self) -> None:
        with shared.lock:
            opened = shared.request("study.open", self._stored, self._functions)
            self._handle = Handle(opened["handle"])
        self._reals: list[str] = opened["reals"]
        self._is_done: bool = opened["done"]

    def _request(self, method: str, **params: Any) -> Any:
        with shared.lock:
            if not self._handle.is_open:
                self._open()
            answer = shared.request(method, {"handle": self._handle.number, **params}, self._functions)
        self._is_done = answer.get("done", self._is_done)
        return answer
