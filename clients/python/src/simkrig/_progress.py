import importlib.util
import sys
from typing import Any


class ProgressBar:
    """By default it shows in a notebook and on a terminal."""

    def __init__(self, is_wanted: bool | None) -> None:
        in_notebook = "ipykernel" in sys.modules
        is_seen = in_notebook or (sys.stderr is not None and sys.stderr.isatty())
        self._is_shown = (is_seen if is_wanted is None else is_wanted) and importlib.util.find_spec(
            "tqdm"
        ) is not None
        self._has_widgets = in_notebook and importlib.util.find_spec("ipywidgets") is not None
        self._file = sys.stdout if in_notebook else sys.stderr
        self._bar: Any = None

    def show(self, progress: dict[str, Any]) -> None:
        if not self._is_shown:
            return
        used = round(progress.get("spent", progress["used"]), 1)
        if self._bar is None:
            tqdm = importlib.import_module("tqdm.notebook" if self._has_widgets else "tqdm.std").tqdm
            self._bar = tqdm(total=progress["budget"], initial=used, unit="run", file=self._file)
        self._bar.total = progress["budget"]
        notes = {"best": progress.get("mean"), "failed": progress["failed"] or None}
        self._bar.set_postfix({name: own for name, own in notes.items() if own is not None}, refresh=False)
        self._bar.update(used - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
