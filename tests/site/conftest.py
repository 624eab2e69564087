import os
import shutil
from contextlib import contextmanager

import pytest

from ucheval.desk.server import serving, site_app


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
