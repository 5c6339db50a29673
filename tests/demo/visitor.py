"""`nobat demo` in a process of its own, and someone who uses its page in Chromium."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from bot.demo.people import MONTH
from bot.demo.tour import Chapter
from bot.i18n import Translator

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
_PATIENCE_MILLISECONDS = 180_000
_ROOT = Path(__file__).parents[2]


@contextmanager
def running_demo(*options, module="bot"):
    """Gives the page's address. The demo must end cleanly, having logged nothing."""
    command = [sys.executable, "-m", module, "demo", "--port", "0", *options]
    with subprocess.Popen(command, cwd=_ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        try:
            first_line = process.stdout.readline()
            address = re.search(r"http://\S+", first_line)
            assert address, first_line + process.stdout.read()
            yield address[0]
        finally:
            process.terminate()
            logged = process.stdout.read()
    assert (process.returncode, logged) == (0, ""), logged


@contextmanager
def browser_page(**options):
    expect.set_options(timeout=_PATIENCE_MILLISECONDS)
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0  # Chromium has no sandbox for root
    offline = ["--disable-background-networking", "--disable-component-update", "--no-proxy-server"]
    arguments = [*offline, "--disable-gpu"]  # an emulated one costs more than plain drawing
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, chromium_sandbox=not is_root, args=arguments)
        page = browser.new_page(viewport={"width": 1340, "height": 900}, **options)
        page.set_default_timeout(_PATIENCE_MILLISECONDS)
        yield page
        browser.close()


class Handset:
    """One of the page's phones. Its buttons are found by their routes, which no rewording changes."""

    def __init__(self, page, role):
        self.seat = page.locator(f"#{role}")
        self.chat = self.seat.locator(".chat")

    def write(self, text):
        field = self.seat.locator(".composer input")
        field.fill(text)
        field.press("Enter")

    def buttons(self, route):
        return self.chat.locator(f".row button:is([value^='{route}|'], [value^='+{route}|'])")

    def press(self, route):
        self.buttons(route).last.click()


class Visitor:
    def __init__(self, page, address, language):
        self.page, self.tr = page, Translator(language)
        page.goto(f"{address}{language}/")
        self.manager, self.supervisor, self.staff = (Handset(page, role) for role in ("manager", "supervisor", "staff"))
        self.board, self.guide = page.frame_locator("#board"), page.locator("#take-step")
        expect(self.guide).to_be_enabled()

    @property
    def chapter(self):
        current = self.page.locator("#chapters [aria-current=step]").all_inner_texts()
        return next((each for each in Chapter if [self.tr.text(each)] == current), None)

    @property
    def move(self):
        return self.guide.get_attribute("data-move")

    @contextmanager
    def one_step(self):
        """Waits afterwards until the guide has another step ready, or has ended."""
        key = self.guide.get_attribute("data-key")
        yield
        self.page.locator(f"#take-step:not([data-key='{key}']):is(:enabled, [hidden])").wait_for(state="attached")

    def do_as_told(self):
        """Clicks whatever is lit up, or else the guide's own button."""
        lit = self.page.locator("button.suggested")
        with self.one_step():
            (lit if lit.count() else self.guide).click()

    def follow_until(self, chapter, move=None):
        while self.chapter and not (self.chapter is chapter and move in (None, self.move)):
            self.do_as_told()
        assert self.chapter is chapter

    def suggested_cell(self):
        """On the board, as the guide names it."""
        expect(self.board.locator("tbody tr").first).to_be_visible()
        told, rows = self.page.inner_text("#suggestion"), self.board.locator("tbody tr")
        row = next(index for index, name in enumerate(rows.locator("th").all_inner_texts()) if name.strip() in told)
        day = next(day for day in reversed(MONTH.days) if self.tr.date(MONTH.date(day)) in told)
        return rows.nth(row).locator("td").nth(day - 1)
