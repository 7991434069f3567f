import pytest

from support.gimp import Gimp, make_profile


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    return make_profile(tmp_path_factory.mktemp("profile"))


@pytest.fixture(scope="session")
def gimp(profile):
    """One console GIMP, with no display, for all tests that do not end it."""
    with Gimp(profile) as running:
        yield running
        assert "CRITICAL" not in running.log() and "(buddhabrot:" not in running.log()
