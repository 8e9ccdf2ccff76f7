"""These tests run against the installed wheel. test/python.test.ts builds and installs it."""

import pytest


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
