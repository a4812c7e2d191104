"""The built site, served under a sub-path to a real Chromium."""

import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from demotools.textbook.chapters import ROOT


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *args):
        pass


@pytest.fixture(scope="session")
def built():
    folder = ROOT / "_build/html"
    assert (folder / "index.html").exists(), "Build the site first: python run.py book"
    return folder


@pytest.fixture(scope="session")
def site(built):
    """The address of the site, one folder below the top of its server."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=built.parent))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.server_port}/html"
    server.shutdown()


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright  # not needed by the other tests

    chromium = shutil.which("chromium")
    assert chromium, "Install Chromium: sudo apt install chromium"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=chromium,
            args=["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
        )


@pytest.fixture
def page(browser):
    """A fresh visitor. The test fails if a script logs an error or a request fails."""
    context, errors = browser.new_context(), []
    page = context.new_page()
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.on("console", lambda log: log.type == "error" and errors.append(log.text))
    yield page
    context.close()
    assert errors == []


@pytest.fixture
def open_chapter(page, site):
    def visit(chapter):
        page.goto(f"{site}/{chapter.path.relative_to(ROOT).with_suffix('.html').as_posix()}")
        return page

    return visit
