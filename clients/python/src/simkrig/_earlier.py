"""Earlier runs, from rows such as those of a result's `runs`."""

import re
from collections.abc import Collection, Mapping
from typing import Any

DETAILS = ("seed", "id", "replication", "error")
TIMINGS = ("run seconds", "run host")


def _named_outputs(options: Mapping[str, Any]) -> set[str]:
    formulas = [own for own in (options.get("derived") or {}).values() if isinstance(own, str)]
    groups = [options.get(name) for name in ("objectives", "constraints", "observed")]
    return {
        *re.findall(r"\w+", " ".join(formulas)),
        *(name for group in groups if isinstance(group, Mapping) for name in group),
        str(options.get("objective")),
    }


def _detail_columns(row: Mapping[str, Any], free: Collection[str], named: Collection[str]) -> dict[str, str]:
    """If a variable is called seed, the run's is under "run seed". An output is under "output seed"."""
    has_others = any(name.removeprefix("run ") not in DETAILS for name in free)

    def is_output(name: str) -> bool:
        if f"output {name}" in row:
            return False
        if name == "error":
            return isinstance(row[name], (int, float))
        return name in named or (name == "id" and not has_others)

    plain = {
        name: name for name in DETAILS if name in free and f"run {name}" not in free and not is_output(name)
    }
    return plain | {name: f"run {name}" for name in DETAILS if f"run {name}" in free}


def earlier_runs_of(rows: list[Any], options: Mapping[str, Any]) -> list[Any]:
    """A row has a column for each variable, drawn parameter and output. A run with a `point` is no row."""
    draws = options.get("draws")
    settings = {*(options.get("space") or {}), *(draws[0] if isinstance(draws, list) and draws else ())}
    named = _named_outputs(options)

    def run_of(row: dict[str, Any]) -> dict[str, Any]:
        point = {name: own for name, own in row.items() if name in settings or name.split("[")[0] in settings}
        free = [name for name in row if name not in point and name not in TIMINGS]
        columns = _detail_columns(row, free, named)
        details = {name: row[column] for name, column in columns.items() if row[column] not in (None, "")}
        taken = {*row, *DETAILS, *TIMINGS}
        outputs = {
            (bare if (bare := name.removeprefix("output ")) in taken else name): row[name]
            for name in free
            if name not in columns.values() and row[name] is not None
        }
        return {"point": point, **details, **({} if "error" in details else {"value": outputs})}

    return [row if isinstance(row.get("point"), dict) else run_of(row) for row in rows]


def check_undrawn(runs: Any, options: Mapping[str, Any]) -> None:
    """A result's data frame remembers which columns were drawn, since they look like outputs."""
    drawn = [
        name
        for name in getattr(runs, "attrs", {}).get("drawn", ())
        if name not in {*(options.get("space") or {}), *(options.get("conditions") or {})}
    ]
    if drawn and options.get("draws") is None:
        raise ValueError(
            f"runs were made under draws of {', '.join(drawn)}, and this study has no draws,"
            " so they do not hold for it. Give the same draws, or leave the runs out."
        )
