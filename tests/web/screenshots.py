"""Rewrites the README's picture of the board: `python -m tests.web.screenshots`."""

from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import expect

from benchmarks.board import MANAGER, planned_ward, serving
from bot.features.board.service import issue_code
from storage.tables.people import Account
from tests.demo.visitor import browser_page

PICTURE = Path(__file__).parents[2] / "docs" / "images" / "board-en.png"


def main():
    with TemporaryDirectory() as folder, serving(context := planned_ward(Path(folder), 16, "en")):
        with context.transaction() as uow:
            code = issue_code(uow, uow.db.get_one(Account, MANAGER))
        with browser_page(device_scale_factor=1.5) as page:
            page.set_viewport_size({"width": 1400, "height": 790})
            page.goto(f"{context.config.board_url}#code={code}")
            page.locator("tbody tr").nth(2).locator("td:has(.evening)").last.press("Delete")
            day_after_a_night = page.locator("tbody tr").nth(6).locator("td:has(.night) + td").nth(1)
            day_after_a_night.click()
            day_after_a_night.press("m")
            expect(page.locator("#remark .broken").first).to_be_visible()
            page.screenshot(path=PICTURE)


if __name__ == "__main__":
    main()
