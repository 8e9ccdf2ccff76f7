"""A digest of a simulator's code and data. If it differs on resuming, a few earlier runs are repeated."""

import functools
import hashlib
import inspect
import pickle
import sysconfig
from collections.abc import Iterator
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

INSTALLED = tuple(sysconfig.get_paths()[name] for name in ("stdlib", "purelib", "platlib"))


def _is_installed(value: Any) -> bool:
    module = inspect.getmodule(value)
    path = getattr(module, "__file__", None)
    return (
        module is not None
        and module.__name__ != "__main__"
        and (not path or path.startswith(INSTALLED) or "-packages" in path)
    )


def _code_parts(code: CodeType, scope: dict[str, Any]) -> Iterator[Any]:
    """Line numbers and the names of cells are left out, since a notebook changes them whenever it is run."""
    yield code.co_code, code.co_names
    yield from (scope[name] for name in code.co_names if name in scope)
    for constant in code.co_consts:
        yield from _code_parts(constant, scope) if isinstance(constant, CodeType) else [constant]


def _parts(value: Any) -> list[Any] | None:
    """What the value is made of. None if it is best taken whole."""
    if isinstance(value, (ModuleType, FunctionType, type)) and _is_installed(value):
        return [value.__name__]
    if isinstance(value, ModuleType):
        return (
            [Path(value.__file__).read_bytes()] if getattr(value, "__file__", None) and value.__file__ else []
        )
    if isinstance(value, FunctionType):
        held = inspect.getclosurevars(value).nonlocals
        return [
            *_code_parts(value.__code__, value.__globals__),
            value.__defaults__,
            value.__kwdefaults__,
            held,
        ]
    if isinstance(value, type):
        return [
            {name: own for name, own in vars(value).items() if not name.startswith("__") or callable(own)}
        ]
    if isinstance(value, functools.partial):
        return [value.func, value.args, value.keywords]
    if inspect.ismethod(value):
        return [value.__func__, value.__self__]
    if isinstance(value, dict):
        return list(value.items())
    if isinstance(value, (set, frozenset)):
        return sorted(map(repr, value))
    if isinstance(value, (list, tuple)):
        return list(value)
    return (
        [type(value), vars(value)] if hasattr(value, "__dict__") and not _is_installed(type(value)) else None
    )


def fingerprint(simulate: Any) -> str:
    digest = hashlib.sha256()
    # The values are kept, so that no id is used twice.
    seen: dict[int, Any] = {}
    waiting = [simulate]
    while waiting:
        value = waiting.pop()
        if value is None or isinstance(value, (str, bytes, int, float)):
            digest.update(repr(value).encode())
        elif id(value) not in seen:
            seen[id(value)] = value
            try:
                parts = _parts(value)
                digest.update(pickle.dumps(value) if parts is None else b"(")
            except Exception:
                # An open file or a lock says nothing of the model.
                parts = None
            waiting += parts or []
    return digest.hexdigest()[:16]
