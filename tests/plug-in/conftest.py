"""A real GIMP with its windows, on a 1366×768 virtual screen."""
import shutil

import pytest

from support.desktop import Desktop
from support.dialog import Session
from support.gimp import make_profile


@pytest.fixture(scope="session")
def desktop(tmp_path_factory):
    with Desktop(tmp_path_factory.mktemp("desktop")) as screen:
        yield screen


@pytest.fixture(scope="session")
def home(tmp_path_factory):
    return make_profile(tmp_path_factory.mktemp("home"))


@pytest.fixture
def session(desktop, home):
    shutil.rmtree(home / "buddhabrot", ignore_errors=True)
    with Session(desktop, home) as running:
        yield running
