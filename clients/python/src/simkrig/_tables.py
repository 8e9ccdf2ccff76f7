from collections.abc import Mapping, Sequence
from typing import Any

from ._options import is_frame, records_of

# A data frame where pandas is installed, and otherwise a list with a dict for each row.
Table = Any


def table_of(header: Sequence[str], rows: Sequence[Sequence[Any]], index: Any = None) -> Table:
    try:
        import pandas as pd
    except ImportError:
        return [dict(zip(header, row, strict=True)) for row in rows]
    return pd.DataFrame(list(rows), columns=list(header), index=index)


def rows_and_index(given: Any) -> tuple[list[Any], Any]:
    """Of a data frame, a list of rows, or one row. The index is None unless it comes from pandas."""
    if is_frame(given):
        return records_of(given), getattr(given, "index", None)
    if hasattr(given, "_asdict"):
        return [given._asdict()], None
    if isinstance(given, Mapping):
        return [given], None
    if hasattr(given, "to_dict") and hasattr(given, "name"):
        row = given.to_dict()
        # A series is one row, unless it has a point in each cell.
        if all(isinstance(own, Mapping) for own in row.values()):
            return list(given), given.index
        return [row], None if given.name is None else [given.name]
    return [row._asdict() if hasattr(row, "_asdict") else row for row in given], None


def flat(point: dict[str, Any]) -> dict[str, Any]:
    """With each array spread over `share[0]`, `share[1]` and so on."""
    columns: dict[str, Any] = {}
    for name, value in point.items():
        columns |= (
            {f"{name}[{i}]": own for i, own in enumerate(value)} if isinstance(value, list) else {name: value}
        )
    return columns


def table_of_records(records: Sequence[dict[str, Any]]) -> Table:
    rows = [flat(record) for record in records]
    header = list(rows[0]) if rows else []
    return table_of(header, [[row.get(name) for name in header] for row in rows])
