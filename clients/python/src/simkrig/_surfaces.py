"""The stored models behind a plan or a region, which the shared engine answers from."""

from typing import Any

from ._options import is_frame, plain
from ._runs import with_floats
from ._shared import Functions, Handle, shared


class Surfaces:
    """It pickles, but for any rule that is a function."""

    def __init__(self, stored: dict[str, Any], reals: list[str], where: Any, functions: Functions) -> None:
        self._reals = reals
        self._opening = {"surfaces": stored, **({} if where is None else {"where": where})}
        self._rules = {name: own for name, own in functions.items() if name.startswith("where")}
        self._needs_rules = bool(self._rules)
        self._handle = Handle()

    def plan(self, conditions: Any = None, /, **named: Any) -> dict[str, Any]:
        """The best settings for these conditions, which are a dict or keywords."""
        given = plain({**dict(conditions if conditions is not None else {}), **named})
        return with_floats(self._request("surfaces.plan", conditions=given)["settings"], self._reals)

    def feasibility(self, points: Any) -> Any:
        """The chance that the limits hold at a point. For a list or a data frame of points, a list."""
        is_many = is_frame(points) or isinstance(points, (list, tuple))
        rows = plain(points) if is_many else [plain(dict(points))]
        chances = [float(own) for own in self._request("surfaces.feasibility", points=rows)["chances"]]
        return chances if is_many else chances[0]

    def _request(self, method: str, **params: Any) -> Any:
        opening = self._opening
        if self._needs_rules and not self._rules:
            if method == "surfaces.plan":
                raise ValueError(
                    "where has a function, which this result lost when it was pickled, so it cannot plan."
                    " Use its playbook, or write the rule as a formula."
                )
            opening = {"surfaces": opening["surfaces"]}
        with shared.lock:
            if not self._handle.is_open:
                self._handle = Handle(shared.request("surfaces.open", opening, self._rules)["handle"])
            return shared.request(method, {"handle": self._handle.number, **params}, self._rules)

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_rules": {}}
