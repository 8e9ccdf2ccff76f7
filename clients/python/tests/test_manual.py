import os
import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "clients/python/README.md"])
def test_the_examples_of_a_page_run_in_turn(page):
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)
    assert blocks
    exec("\n".join(blocks), {"__name__": "__main__"})


def test_the_notebook_shows_progress_and_the_report():
    notebook = nbformat.read(ROOT / "examples/notebook/clinic.ipynb", as_version=4)
    NotebookClient(notebook, timeout=100, resources={"metadata": {"path": os.getcwd()}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("100%" in output.get("text", "") for output in outputs)
    assert any("recommended" in output.get("data", {}).get("text/html", "") for output in outputs)
