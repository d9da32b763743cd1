"""Opens a page in headless Chromium, and fails on any error or request."""

import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@contextmanager
def open_page(path):
    chromium = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if chromium is None:
        pytest.skip("Chromium is not on PATH")
    address, problems, requests = path.as_uri(), [], []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium, args=QUIET).new_page()
        page.on("console", lambda message: problems.append(message.text))
        page.on("pageerror", problems.append)
        page.on("request", lambda request: requests.append(request.url))
        page.goto(address)
        yield page
    assert problems == [], problems
    assert len(requests) == 1, requests


@contextmanager
def open_report(out):
    with open_page(out / "report.html") as page:
        page.wait_for_selector("body.drawn")
        for figure in page.locator("figure:visible").all():
            assert figure.locator("svg .role-mark path").count() > 0
        yield page
