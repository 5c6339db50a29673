"""How large a file may be. Each limit is far above any hospital's sheet."""

MEGABYTE = 1024 * 1024

MAX_BYTES = 10 * MEGABYTE
MAX_UNPACKED_BYTES = 50 * MEGABYTE
MAX_ROWS = 20_000
MAX_COLUMNS = 500
MAX_CELLS = 1_000_000  # over all sheets, the empty cells between the filled ones included
MAX_TEXT = 200  # characters of an id, a name or a tag
MAX_AMOUNT = 10**11  # rials
MAX_HOURLY_WAGE = 10**10

# For the process that opens a workbook.
MAX_MEMORY_BYTES = 512 * MEGABYTE
MAX_SECONDS = 30
