"""Tests against files that belong to others, and so are read in place rather than committed."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def outside():
    """The folder that holds real/ and reference/. Its absence is a failure, never a skip."""
    folder = Path(os.environ.get("DEMOTOOLS_TEST_DATA", "unset"))
    if not ((folder / "real").is_dir() and (folder / "reference").is_dir()):
        pytest.fail("Set DEMOTOOLS_TEST_DATA to the folder that holds real/ and reference/.")
    return folder
