"""`nobat demo` in a process of its own, and someone who uses its page in Chromium."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

from bot.i18n import Translator

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
_PATIENCE_MILLISECONDS = 180_000


@contextmanager
def running_demo(*options):
    """Gives the page's address. The demo must end cleanly, having logged nothing."""
    command = [sys.executable, "-m", "bot", "demo", "--port", "0", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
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
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, chromium_sandbox=not is_root, args=offline)
        page = browser.new_page(viewport={"width": 1340, "height": 900}, **options)
        page.set_default_timeout(_PATIENCE_MILLISECONDS)
        yield page
        browser.close()


class Handset:
    """One of the page's phones. Buttons are named in English, and found in the page's language."""

    def __init__(self, page, role, tr):
        self.seat = page.locator(f"#{role}")
        self.chat = self.seat.locator(".chat")
        self._tr = tr

    def write(self, text):
        field = self.seat.locator(".composer input")
        field.fill(text)
        field.press("Enter")

    def press(self, label):
        self.seat.locator(".row button", has_text=self._tr.text(label)).last.click()

    def press_day(self, day):
        digits = self._tr.digits(day)
        self.chat.get_by_role("button", name=digits, exact=True).last.click()
        expect(self.chat.get_by_role("button", name=f"🌴{digits}")).to_be_visible()


class Visitor:
    def __init__(self, page, address, language):
        self.page, self.tr = page, Translator(language)
        page.goto(f"{address}{language}/")
        self.manager, self.supervisor, self.staff = (
            Handset(page, role, self.tr) for role in ("manager", "supervisor", "staff")
        )
        expect(page.locator("#next-step")).to_be_enabled()

    def is_pointed_to(self, place):
        expect(self.page.locator(f"#{place}")).to_contain_class("suggested")

    def jump(self, control="next-step"):
        before = self.page.inner_text("#now")
        self.page.click(f"#{control}")
        expect(self.page.locator("#now")).not_to_have_text(before)
        expect(self.page.locator(f"#{control}")).to_be_enabled()

    def pick(self, number):
        self.page.select_option("#picker", label=self.tr.text("Colleague {number}", number=number))

    def join_as(self, number):
        self.pick(number)
        self.staff.seat.locator(".start").click()
        self.staff.press("Share my number")
        expect(self.staff.seat.locator(".keyboard")).to_contain_text(self.tr.text("My shifts"))

    def give_demand(self):
        self.supervisor.chat.locator(".message").last.locator(".code").first.click()
        self.supervisor.seat.locator(".send").click()
        self.supervisor.press("Confirm")

    def pick_leave(self, days):
        self.is_pointed_to("staff")
        self.staff.press("Ask for leave")
        for day in days:
            self.staff.press_day(day)

    def send_leave(self):
        self.staff.press("Send my request")
        self.is_pointed_to("supervisor")

    def jump_until(self, step):
        while step not in self.page.inner_text("#step"):
            self.jump()
