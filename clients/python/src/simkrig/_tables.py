from collections.abc import Sequence
from typing import Any

# A data frame where pandas is installed, and otherwise a list with a dict for each row.
Table = Any


def table_of(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> Table:
    try:
        import pandas as pd
    except ImportError:
        return [dict(zip(header, row, strict=True)) for row in rows]
    return pd.DataFrame(list(rows), columns=list(header))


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
