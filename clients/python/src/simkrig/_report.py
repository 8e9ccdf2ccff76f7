import html
import os
from pathlib import Path
from typing import Any

from ._shared import shared

FRAME_HEIGHT = 760


class Svg(str):
    """The text of an SVG file, which a notebook shows as a picture."""

    def _repr_svg_(self) -> str:
        return str(self)


class Reported:
    """Something that has a report, which a notebook shows."""

    def _for_report(self) -> dict[str, Any]:
        raise NotImplementedError

    def report(self, path: str | os.PathLike[str] | None = None) -> str:
        """One HTML page that needs no network. With a `path` it is written there too."""
        page: str = shared.request("report", self._for_report())
        if path is not None:
            Path(path).write_text(page, encoding="utf-8")
        return page

    def plots(self) -> dict[str, Svg]:
        """Each plot of the report, under a name that says what it shows."""
        return {name: Svg(own) for name, own in shared.request("plots", self._for_report()).items()}

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and its script apart from the notebook's.
        return (
            f'<iframe title="simkrig report" sandbox="allow-scripts allow-downloads"'
            f' srcdoc="{html.escape(self.report())}"'
            f' style="width: 100%; height: {FRAME_HEIGHT}px;'
            ' border: 1px solid #ddd; resize: vertical"></iframe>'
        )
