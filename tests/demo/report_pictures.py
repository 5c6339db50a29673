"""Draws the pictures of docs/reports.md from a made-up ward. Needs `pdftoppm`."""

import io
import subprocess
from importlib.resources import files
from pathlib import Path

from PIL import Image

from bot.i18n import Currency, Translator
from bot.reports import CostReport, UnitMonth, cost_pdf, grid_pdf, month_png
from solver import solve
from solver.data.case import Case

IMAGES = Path(__file__).parents[2] / "docs" / "images"
EARLIER_OVERTIME_PERCENT = [110, 85, 120, 95]


def draw_reports() -> None:
    case = Case.model_validate_json((files("bot") / "examples" / "nursing-ward.json").read_bytes())
    result = solve(case, seconds=20)
    month, tr = UnitMonth("بخش داخلی (نمونهٔ ساختگی)", case, result.roster), Translator("fa")
    cost = month.audit.cost
    earlier = {
        case.month.plus(-back): cost.model_copy(update={"overtime": cost.overtime * percent // 100})
        for back, percent in enumerate(EARLIER_OVERTIME_PERCENT, start=1)
    }
    report = CostReport(month, Currency.TOMAN, result, earlier=earlier)
    most_varied = max(result.staff, key=lambda schedule: len({duty.shift for duty in schedule.shifts}))
    save("grid", first_page(grid_pdf(tr, month)), width=1200)
    save("report", first_page(cost_pdf(tr, report)), width=760)
    save("month", month_png(tr, month, most_varied.id), width=540)


def first_page(pdf: bytes) -> bytes:
    command = ["pdftoppm", "-png", "-singlefile", "-r", "200", "-"]
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout


def save(name: str, png: bytes, width: int) -> None:
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    picture.thumbnail((width, picture.height), Image.Resampling.LANCZOS)
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE).save(
        IMAGES / f"{name}.png", optimize=True
    )
