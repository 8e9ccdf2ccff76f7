"""From Python's values and spelling to the library's."""

import difflib
import json
import math
import os
import re
from collections.abc import Callable, Collection, Mapping
from datetime import date, time, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

from ._earlier import check_undrawn, earlier_runs_of
from ._observed import observed_of

ENGINE = Path(__file__).parent / "engine"
# The build takes these from the study file's schema.
_QUESTIONS = json.loads((ENGINE / "options.json").read_text(encoding="utf-8"))


def snake(name: str) -> str:
    return re.sub(r"[A-Z]", r"_\g<0>", name).lower()


OPTIMIZE_OPTIONS, CALIBRATE_OPTIONS, COMPARE_OPTIONS = (
    tuple(map(snake, _QUESTIONS[name]["all"])) for name in ("optimize", "calibrate", "compare")
)
OF_COMPARISON: list[str] = _QUESTIONS["compare"]["own"]
# The words in the library's messages that Python spells otherwise.
RESPELT = re.compile(
    r"\b(?:inputData|targetError|earlierValues|earlierRuns)\b|--(?:earlier-runs|header-row)\b"
)


def camel(name: str) -> str:
    return re.sub(r"_(\w)", lambda match: match[1].upper(), name)


def in_python_spelling(message: str) -> str:
    message = re.sub(
        r'"simkrig compare DIR --delta (\S+)"', r"simkrig.compare(simulate, result, delta=\1)", message
    )
    message = message.replace('"simkrig compare DIR"', "simkrig.compare(simulate, result)")
    message = message.replace("--recheck 0", "recheck=0")
    message = message.replace("--earlier-runs set-aside", 'earlier_runs="set-aside"')
    return RESPELT.sub(lambda match: snake(match[0].strip("-")).replace("-", "_"), message)


def is_frame(value: Any) -> bool:
    return hasattr(value, "columns") and hasattr(value, "to_dict")


def records_of(frame: Any) -> list[dict[Any, Any]]:
    """Of pandas or of Polars."""
    return list(frame.to_dicts() if hasattr(frame, "to_dicts") else frame.to_dict("records"))


def plain(value: Any) -> Any:
    """The value as JSON can hold it. NaN is None, which is how a gap is written."""
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if isinstance(value, timedelta):
        return value.total_seconds()
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    if is_frame(value):
        value = records_of(value)
    elif hasattr(value, "tolist"):
        value = value.tolist()
    elif hasattr(value, "to_list"):
        value = value.to_list()
    if isinstance(value, (date, time)):
        return value.isoformat()
    if isinstance(value, Decimal):
        value = float(value)
    if isinstance(value, Mapping):
        return {str(name): plain(part) for name, part in value.items()}
    if isinstance(value, (list, tuple, range)):
        return [plain(part) for part in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    if value is None or isinstance(value, (bool, int, float, str)):
        return value
    raise ValueError(f"{value!r} is no number, text, list or dict, so simkrig cannot take it.")


def check_names(options: Mapping[str, Any], known: Collection[str]) -> None:
    for name in options:
        if name not in known:
            near = difflib.get_close_matches(name, known, 1)
            cure = f'Did you mean "{near[0]}"?' if near else f"The options are: {', '.join(known)}."
            raise ValueError(f'The option "{name}" is not known. {cure}')


def settings_of(alternatives: Any) -> list[dict[str, Any]]:
    """Of alternatives or scenarios as a study file has them, unless they are in a table."""
    rows = alternatives.values() if isinstance(alternatives, dict) else alternatives
    return [own for own in rows if isinstance(own, dict)] if isinstance(alternatives, (dict, list)) else []


def _real_settings(alternatives: Any) -> dict[str, Any]:
    """JSON would turn 2.0 into 2, so a space says which settings are floats."""
    return {
        name: {"min": 0, "max": 0, "type": "continuous"}
        for settings in settings_of(alternatives)
        for name, value in settings.items()
        if name not in ("name", "alternative")
        and any(isinstance(own, float) for own in (value if isinstance(value, list) else [value]))
    }


def _named_rows(frame: Any) -> Any:
    """A data frame's index holds the names, if it is of texts."""
    index = list(getattr(frame, "index", []))
    if not index or not all(isinstance(name, str) for name in index):
        return frame
    return [{"name": name, **row} for name, row in zip(index, records_of(frame), strict=True)]


def library_options(
    options: Mapping[str, Any], known: Collection[str]
) -> tuple[dict[str, Any], dict[str, Callable[..., Any]]]:
    """The options as a study file has them, and by name the functions among them, which stay in Python."""
    check_names(options, known)
    functions: dict[str, Callable[..., Any]] = {}

    def referred(name: str, value: Any) -> Any:
        if not callable(value):
            return value
        functions[name] = value
        return {"function": name}

    given = {name: value for name, value in options.items() if value is not None}
    if "where" in given:
        rules = given["where"]
        is_list = isinstance(rules, (list, tuple))
        given["where"] = (
            [referred(f"where {i}", own) for i, own in enumerate(rules)]
            if is_list
            else referred("where", rules)
        )
    if isinstance(given.get("derived"), Mapping):
        given["derived"] = {name: referred(f"derived {name}", own) for name, own in given["derived"].items()}
    if isinstance(given.get("method"), Mapping):
        given["method"] = {camel(name): own for name, own in given["method"].items()}
    if hasattr(given.get("draws"), "as_draws"):
        given["draws"] = given["draws"].as_draws()
    for name in ("alternatives", "scenarios"):
        if is_frame(given.get(name)):
            given[name] = _named_rows(given[name])
    if hasattr(given.get("weights"), "to_dict"):
        given["weights"] = given["weights"].to_dict()
    if "observed" in given:
        given["observed"] = observed_of(given["observed"])
    check_undrawn(given.get("runs"), given)
    written = {camel(name): plain(value) for name, value in given.items()}
    # The engine may have been started in another folder.
    for name in ("runs", "draws", "observed", "alternatives", "scenarios"):
        if isinstance(written.get(name), str):
            written[name] = os.path.abspath(written[name])
    if reals := _real_settings(written.get("alternatives")):
        written["space"] = reals | written.get("space", {})
    if isinstance(written.get("runs"), list):
        listed = settings_of(written.get("alternatives")) + settings_of(written.get("scenarios"))
        named: dict[str, Any] = {name: {} for settings in listed for name in settings}
        named.pop("name", None)
        named |= written.get("conditions", {}) | written.get("fidelity", {})
        written["runs"] = earlier_runs_of(
            written["runs"], written | {"space": named | written.get("space", {})}
        )
    return written, functions
