"""Calls FUNCTION(point, seed) of FILE for each request on stdin. Usage: adapter.py FILE FUNCTION"""
import dataclasses
import importlib.util
import inspect
import json
import os
import random
import sys
import traceback

MARK = "\x1esimkrig:"


def load(path, name):
    path = os.path.abspath(path)
    sys.path[0] = os.path.dirname(path)
    sys.argv = [path]
    spec = importlib.util.spec_from_file_location(os.path.splitext(os.path.basename(path))[0], path)
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(spec.name, module)
    spec.loader.exec_module(module)
    function = getattr(module, name, None)
    if not callable(function):
        raise NameError(f"it has no function {name}(point, seed)")
    return function


def plain(value):
    """NumPy's, pandas' and the standard library's numbers and records, as JSON can hold them."""
    if dataclasses.is_dataclass(value):
        value = vars(value)
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if hasattr(value, "items"):
        return {str(name): plain(part) for name, part in value.items()}
    if getattr(value, "size", None) == 1 and hasattr(value, "item"):
        value = value.item()
    if value is None or isinstance(value, (bool, int, float, str)):
        return value
    try:
        return float(value)
    except (TypeError, ValueError):
        return repr(value)[:200]


def describe(error):
    """The exception, then the user's own frames, innermost first."""
    frames = [
        frame for frame in traceback.extract_tb(error.__traceback__)
        if frame.filename != __file__ and not frame.filename.startswith("<frozen")
    ]
    places = [f"At {frame.filename}:{frame.lineno}: {frame.line}" for frame in reversed(frames)]
    return "\n".join(["".join(traceback.format_exception_only(type(error), error)).strip()[:1000], *places])


def call(function, request):
    seed = request["seed"]
    # A simulator that draws from the global generators is then reproducible too.
    random.seed(seed)
    if "numpy" in sys.modules:
        sys.modules["numpy"].random.seed(seed)
    takes_inputs = "inputs" in request and "inputs" in inspect.signature(function).parameters
    return function(request["point"], seed, **({"inputs": request["inputs"]} if takes_inputs else {}))


def main(path, name):
    # The simulator gets an empty stdin, and may do what it likes with sys.stdout.
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    sys.dont_write_bytecode = True

    def answer(**fields):
        print(f"\n{MARK}{json.dumps(fields)}", file=answers, flush=True)

    try:
        function = load(path, name)
    except (Exception, SystemExit) as error:
        return answer(fatal=f"Cannot load the simulator {path} with {sys.executable}: {describe(error)}")
    for line in requests:
        request = json.loads(line)
        try:
            answer(id=request["id"], value=plain(call(function, request)))
        except (Exception, SystemExit) as error:
            answer(id=request["id"], error=describe(error))


if __name__ == "__main__":
    main(*sys.argv[1:3])
