import gc
import os
import shutil
from contextlib import contextmanager

import pytest
from compiled_templates import compile_each_template_once
from filelock import FileLock
from helpers import EXAMPLE, program, run, shared
from hypothesis import HealthCheck, settings

from ucheval.desk.server import serving, site_app
from ucheval.system.messages import set_message_language

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# With its usual threshold, Python spends a tenth of a run in looking for garbage.
gc.set_threshold(50_000)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """What needs a browser or the full-size site is thorough. One core takes that site, so that the other never waits for it."""
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.thorough)
        if "gospels_site" in (*item.fixturenames, *item.name.replace("]", "").split("[")):
            item.add_marker(pytest.mark.xdist_group("gospels"))
            item.add_marker(pytest.mark.thorough)
            item.add_marker(pytest.mark.timeout(900))


@pytest.fixture(scope="session")
def common_folder(tmp_path_factory):
    """For all the processes of a run."""
    own = tmp_path_factory.getbasetemp()
    return own.parent if "PYTEST_XDIST_WORKER" in os.environ else own


@pytest.fixture(scope="session", autouse=True)
def own_cache(common_folder):
    os.environ["UCHEVAL_CACHE"] = str(common_folder / "cache")


@pytest.fixture(scope="session", autouse=True)
def compiled_templates():
    with pytest.MonkeyPatch.context() as monkeypatch:
        compile_each_template_once(monkeypatch)
        yield


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("UCHEVAL_FONTS", "")  # what is installed must not decide a test
    set_message_language("settings", None)


def _built(folder, tables):
    folder.mkdir(exist_ok=True)
    with FileLock(f"{folder}.lock"):
        if not (folder / "site").exists():
            run("build", tables, "--url", "https://example.org/sub/path", cwd=folder, env=os.environ)
    return folder / "site"


@pytest.fixture(scope="session")
def example_site(common_folder, own_cache):
    return _built(common_folder / "example", EXAMPLE)


@pytest.fixture(scope="session")
def real_site(common_folder, own_cache):
    return _built(common_folder / "real", shared("reference/PR-Integra.xlsx"))


@pytest.fixture(scope="session")
def gospels_site(common_folder, own_cache):
    return _built(common_folder / "gospels", shared("gospels"))


@pytest.fixture(params=["example_site", "real_site", "gospels_site"])
def any_site(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="session")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=["--disable-background-networking", "--disable-quic"]
        )


@pytest.fixture(scope="session")
def visit(browser, tmp_path_factory):
    """Opens a site. On leaving, there must have been no console error and no request to another host."""
    roots = {}

    @contextmanager
    def opened(site, missing=False, **options):
        if site not in roots:
            roots[site] = tmp_path_factory.mktemp("www")
            shutil.copytree(site, roots[site] / "sub" / "path", copy_function=os.link)
            shutil.copy(site / "404.html", roots[site])
        with serving(site_app(roots[site]), 0) as root:
            with browser.new_context(base_url=f"{root}sub/path/", **options) as context:
                page, errors = context.new_page(), []
                page.requested = []
                page.on("console", lambda message: message.type == "error" and errors.append(message.text))
                page.on("pageerror", lambda error: errors.append(str(error)))
                page.on("request", lambda request: page.requested.append(request.url))
                yield page
            assert [error for error in errors if not (missing and "404" in error)] == []
            assert [url for url in page.requested if not url.startswith(f"{root}sub/path/")] == []

    return opened
