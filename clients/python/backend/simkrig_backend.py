"""Lets pip build the wheel from a clone (PEP 517). The engine is TypeScript, so Node does the building."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]


def _run(program: str, *arguments: str) -> None:
    found = shutil.which(program)
    if found is None:
        raise SystemExit(
            f"Building simkrig needs {program}. Install Node.js 20 or later from nodejs.org"
            " or with `conda install -c conda-forge nodejs`, or install a wheel that carries Node."
        )
    subprocess.run([found, *arguments], cwd=ROOT, check=True, env={**os.environ, "CI": "true"})


def build_wheel(wheel_directory: str, config_settings: Any = None, metadata_directory: Any = None) -> str:
    pnpm = json.loads((ROOT / "package.json").read_text(encoding="utf-8"))["packageManager"]
    _run("npx", "--yes", pnpm, "install", "--frozen-lockfile", "--prod=false")
    _run("npx", "--yes", pnpm, "run", "build", "--filter=@simkrig/cli")
    _run("node", "scripts/wheel.js", os.path.abspath(wheel_directory))
    return next(Path(wheel_directory).glob("simkrig-*.whl")).name


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    raise SystemExit("simkrig has no source distribution. Install it from git, or build a wheel.")
