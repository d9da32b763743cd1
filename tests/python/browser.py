"""Opens a page in headless Chromium, and fails on any error or request."""

import atexit
import shutil
from contextlib import contextmanager
from functools import cache

import pytest
from playwright.sync_api import sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@cache
def _browser():
    """One for all of a process's pages, each of which has a context of its own."""
    chromium = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if chromium is None:
        pytest.skip("Chromium is not on PATH")
    playwright = sync_playwright().start()
    atexit.register(playwright.stop)
    return playwright.chromium.launch(executable_path=chromium, args=QUIET)


@contextmanager
def open_page(path, width=1280):
    address, problems, requests = path.as_uri(), [], []
    with _browser().new_page(viewport={"width": width, "height": 800}) as page:
        page.on("console", lambda message: problems.append(message.text))
        page.on("pageerror", problems.append)
        page.on("request", lambda request: requests.append(request.url))
        page.goto(address)
        yield page
    assert problems == [], problems
    assert {request.partition("?")[0] for request in requests} == {address}, requests


def unfold(page):
    page.wait_for_selector("body.drawn:not(.drawing)")
    page.evaluate("document.querySelectorAll('details').forEach(details => details.open = true)")


@contextmanager
def open_report(out, width=1280):
    with open_page(out / "report.html", width) as page:
        unfold(page)
        for figure in page.locator("figure:visible").all():
            assert figure.locator("svg .role-mark path").count() > 0
        yield page
