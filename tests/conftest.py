import os

import pytest
from helpers import EXAMPLE, run, shared
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    os.environ["UCHEVAL_CACHE"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def _built(tmp_path_factory, tables):
    folder = tmp_path_factory.mktemp("project")
    run("build", tables, "--url", "https://example.org/sub/path", cwd=folder)
    return folder / "site"


@pytest.fixture(scope="session")
def example_site(tmp_path_factory, own_cache):
    return _built(tmp_path_factory, EXAMPLE)


@pytest.fixture(scope="session")
def real_site(tmp_path_factory, own_cache):
    return _built(tmp_path_factory, shared("reference/PR-Integra.xlsx"))


@pytest.fixture(scope="session")
def gospels_site(tmp_path_factory, own_cache):
    return _built(tmp_path_factory, shared("gospels"))


@pytest.fixture(params=["example_site", "real_site", "gospels_site"])
def any_site(request):
    return request.getfixturevalue(request.param)
