"""Tables in HTML, which many payroll systems export under an `.xls` name."""

from html.parser import HTMLParser
from itertools import product

from bot.sheets.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from bot.sheets.table import Cell, Position, SheetTable, tidy, too_many_cells


class _Cells(HTMLParser):
    """Collects every table of the page as one run of rows."""

    def __init__(self) -> None:
        super().__init__()
        self.pieces: dict[Position, list[str]] = {}
        self.merged: dict[Position, Position] = {}
        self.height = self.width = self._column = self._cells = 0
        self._open: list[str] | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.height, self._column, self._open = self.height + 1, 0, None
        elif tag in ("td", "th") and self.height:
            spans = {name: int(value) for name, value in attrs if value and value.isdecimal() and len(value) < 9}
            self._start_cell(spans.get("rowspan") or 1, spans.get("colspan") or 1)
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._open = None

    def handle_data(self, data: str) -> None:
        if self._open is not None:
            self._open.append(data)

    def _start_cell(self, rows: int, columns: int) -> None:
        row = self.height - 1
        while (row, self._column) in self.merged:
            self._column += 1
        first = row, self._column
        self._column += columns
        self._cells += rows * columns
        self.width = max(self.width, self._column)
        if self.width > MAX_COLUMNS or self._cells > MAX_CELLS:
            raise too_many_cells()
        covered = product(range(row, row + rows), range(first[1], self._column))
        self.merged |= {position: first for position in covered if position != first}
        self._open = self.pieces[first] = []


def read_web_page(text: str) -> SheetTable:
    page = _Cells()
    page.feed(text.replace("<![", "<!-["))  # a marked section that it does not know would stop the parser
    if page.height > MAX_ROWS or page.height * page.width > MAX_CELLS:
        raise too_many_cells()
    rows: list[list[Cell]] = [[""] * page.width for _ in range(page.height)]
    for (row, column), pieces in page.pieces.items():
        rows[row][column] = tidy("".join(pieces))
    return SheetTable(rows, merged=page.merged)
