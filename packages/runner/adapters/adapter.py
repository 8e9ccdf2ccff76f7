"""Calls FUNCTION(point, seed) of FILE for each request on stdin. Usage: adapter.py FILE FUNCTION"""

from __future__ import annotations

import dataclasses
import importlib.util
import inspect
import json
import os
import random
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

MARK = "\x1esimkrig:"
# A longer list is taken for some record of the simulator's own.
LONGEST_SERIES = 1_000_000


def import_file(path: Path) -> ModuleType:
    """A file inside a package is imported as part of it, as `python -m` would."""
    root = path.parent
    while (root / "__init__.py").exists() and root.name.isidentifier():
        root = root.parent
    if root == path.parent and Path.cwd() in root.parents:
        root = Path.cwd()
    sys.path[:1] = [str(path.parent)]
    sys.path.append(os.getcwd())
    parts = path.relative_to(root).parent.parts
    package = ".".join(parts) if all(part.isidentifier() for part in parts) else ""
    if (path.parent / "__init__.py").exists():
        sys.path.insert(0, str(root))
    name = f"{package}.{path.stem}" if package else path.stem
    spec = importlib.util.spec_from_file_location(name, path)
    if spec is None or spec.loader is None:
        raise ImportError("it is no Python file")
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(name, module)
    sys.modules.setdefault(path.stem, module)
    spec.loader.exec_module(module)
    return module


def load(path: str, name: str) -> Callable[..., Any]:
    sys.argv = [os.path.abspath(path)]
    function: Callable[..., Any] | None = getattr(import_file(Path(sys.argv[0])), name, None)
    if not callable(function):
        raise NameError(f"it has no function {name}(point, seed)")
    return function


def plain_number(value: Any) -> Any:
    if getattr(value, "size", None) == 1 and hasattr(value, "item"):
        value = value.item()
    if value is None or isinstance(value, (bool, int, float, str)):
        return value
    try:
        return float(value)
    except (TypeError, ValueError):
        return repr(value)[:200]


def plain_output(value: Any) -> Any:
    """A number, or a series of them."""
    if hasattr(value, "to_list") and not hasattr(value, "ndim"):
        # A series of Polars.
        value = value.item() if len(value) == 1 else value.to_list()
    is_series = isinstance(value, (list, tuple)) or (getattr(value, "ndim", 0) == 1 and value.size != 1)
    if is_series and len(value) <= LONGEST_SERIES:
        items = value.tolist() if hasattr(value, "tolist") else value
        return [each if type(each) is float else plain_number(each) for each in items]
    return plain_number(value)


def plain(value: Any) -> Any:
    """NumPy's, pandas' and the standard library's numbers, series and records, as JSON can hold them."""
    if dataclasses.is_dataclass(value):
        value = getattr(value, "__dict__", {}) | {
            own.name: getattr(value, own.name, None) for own in dataclasses.fields(value)
        }
    if hasattr(value, "to_dicts"):
        # A frame of Polars, with a column for each output.
        value = {name: value[name] for name in value.columns}
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if hasattr(value, "items"):
        return {str(name): plain_output(part) for name, part in value.items()}
    return plain_output(value)


def describe(error: BaseException) -> str:
    """The exception, then the user's own frames, innermost first."""
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if frame.filename != __file__ and not frame.filename.startswith("<frozen")
    ]
    places = [f"At {frame.filename}:{frame.lineno}: {frame.line}" for frame in reversed(frames)]
    return "\n".join(["".join(traceback.format_exception_only(type(error), error)).strip()[:1000], *places])


def seed_generators(seed: int) -> None:
    """A simulator that draws from the global generators is then reproducible too."""
    random.seed(seed)
    # Another thread may be in the middle of importing NumPy.
    if generator := getattr(sys.modules.get("numpy"), "random", None):
        generator.seed(seed)


def call(function: Callable[..., Any], request: dict[str, Any]) -> Any:
    seed = request["seed"]
    takes_inputs = "inputs" in request and "inputs" in inspect.signature(function).parameters
    return function(request["point"], seed, **({"inputs": request["inputs"]} if takes_inputs else {}))


def main(path: str, name: str) -> None:
    # The simulator gets an empty stdin, and may do what it likes with sys.stdout.
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    sys.dont_write_bytecode = True

    def answer(**fields: Any) -> None:
        print(f"\n{MARK}{json.dumps(fields)}", file=answers, flush=True)

    try:
        function = load(path, name)
    except (Exception, SystemExit) as error:
        return answer(fatal=f"Cannot load the simulator {path} with {sys.executable}: {describe(error)}")
    answer(loaded=True)
    for line in requests:
        request = json.loads(line)
        try:
            seed_generators(request["seed"])
            answer(id=request["id"], value=plain(call(function, request)))
        except (Exception, SystemExit) as error:
            answer(id=request["id"], error=describe(error))


if __name__ == "__main__":
    main(*sys.argv[1:3])
