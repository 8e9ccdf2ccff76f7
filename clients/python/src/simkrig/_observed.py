"""Observations that are given as data frames or series."""

import re
from collections.abc import Mapping
from datetime import date
from numbers import Number
from typing import Any

TIME = re.compile(r"t|time|step|date|day|week|month|year|hour|minute|period", re.IGNORECASE)


def _times_of_index(labelled: Any) -> list[Any] | None:
    """Of pandas. A nameless index of numbers only counts the rows."""
    index = getattr(labelled, "index", None)
    if index is None or not hasattr(index, "name"):
        return None
    labels = list(index.to_timestamp() if hasattr(index, "to_timestamp") else index)
    return labels if _are_times(index.name, labels) else None


def _are_times(name: Any, values: list[Any]) -> bool:
    is_dated = all(isinstance(own, date) or re.match(r"\d{4}-\d\d-\d\d", str(own)) for own in values)
    return len(values) > 1 and (is_dated or bool(TIME.fullmatch(str(name))))


def _of_frame(frame: Any) -> dict[str, Any]:
    """As the command reads a table: a column for each output, or the columns name and value."""
    columns = {str(name): frame[name].to_list() for name in frame.columns}
    if {"name", "value"} <= columns.keys():
        raise ValueError("observed has the columns name and value. Give a dict, or a column for each output.")
    timed = [name for name, values in columns.items() if _are_times(name, values)]
    timed.sort(key=lambda name: isinstance(columns[name][0], Number))
    times = _times_of_index(frame) or next((columns[name] for name in timed), None)
    outputs = {
        name: values
        for name, values in columns.items()
        if name not in timed and any(isinstance(own, Number) for own in values)
    }
    if times:
        return {name: {"value": values, "times": times} for name, values in outputs.items()}
    return {name: values[0] if len(values) == 1 else values for name, values in outputs.items()}


def _with_times(observation: Any) -> Any:
    described = observation if isinstance(observation, Mapping) else {"value": observation}
    times = None if described.get("rows") == "runs" else _times_of_index(described.get("value"))
    return {"times": times, **described} if times else observation


def observed_of(given: Any) -> Any:
    if hasattr(given, "columns"):
        return _of_frame(given)
    if hasattr(given, "to_list"):
        if (
            hasattr(given, "to_dict")
            and all(isinstance(own, str) for own in given.index)
            and not _times_of_index(given)
        ):
            return given.to_dict()
        # A simulator with one output may return it without a name.
        return {str(given.name or "value"): _with_times(given)}
    return {name: _with_times(own) for name, own in given.items()} if isinstance(given, Mapping) else given
