"""The user's rules and formulas, as the engine calls them."""

from collections.abc import Callable
from typing import Any

from ._options import plain


class _Needed(BaseException):
    """It is no Exception, so that the formula's own handlers let it pass."""


class _Means(dict[str, float]):
    """The engine sends the outputs that a formula has asked for so far."""

    def __missing__(self, name: str) -> float:
        raise _Needed(name)

    def get(self, name: str, _default: Any = None) -> Any:
        return self[name]


def evaluate(function: Callable[..., Any], *arguments: Any) -> Any:
    """A rule takes the point, and a formula takes the outputs' means and the point."""
    *means, point = arguments
    try:
        return plain(function(*map(_Means, means), point))
    except _Needed as needed:
        return {"needs": needed.args[0]}
