"""How much Telegram takes, and how fast."""

import datetime as dt
import math
import time
from collections import defaultdict, deque
from collections.abc import Callable

from bot.demo.botapi.faults import too_many_requests

TEXT = 4096
CAPTION = 1024
CALLBACK_ANSWER = 200
CALLBACK_DATA_BYTES = 64
BUTTONS_IN_ROW = 8
BUTTONS = 100
PLACEHOLDER = 64
COMMANDS = 100
COMMAND = 32
COMMAND_DESCRIPTION = 256
DESCRIPTION = 512
SHORT_DESCRIPTION = 120
SECRET_TOKEN = 256
UPDATES_IN_BATCH = 100

MEGABYTE = 1024 * 1024
DOWNLOAD_BYTES = 20 * MEGABYTE
DOCUMENT_BYTES = 50 * MEGABYTE
PHOTO_BYTES = 10 * MEGABYTE
PHOTO_WIDTH_PLUS_HEIGHT = 10_000
PHOTO_RATIO = 20

TIME_TO_ANSWER_QUERY = dt.timedelta(seconds=15)
TIME_TO_DELETE = dt.timedelta(hours=48)
TIME_TO_FETCH_MESSAGE = dt.timedelta(hours=24)
TIME_TO_FETCH_PRESS = dt.timedelta(seconds=150)

# Messages, and the seconds in which that many may be sent. A chat's one a second is an average: it allows a burst.
OVERALL_RATE = (30, 1.0)
CHAT_RATE = (5, 5.0)
GROUP_RATE = (20, 60.0)


def utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


class ApiRateLimits:
    """Sliding windows over sent and edited messages. `pace` scales the windows, so 0 lifts every limit."""

    def __init__(self, pace: float, seconds: Callable[[], float] = time.monotonic) -> None:
        self._pace = pace
        self._seconds = seconds
        self._sent: defaultdict[tuple[int | None, int], deque[float]] = defaultdict(deque)

    def admit(self, chat_id: int) -> None:
        rates = [(None, OVERALL_RATE), (chat_id, CHAT_RATE)]
        if chat_id < 0:
            rates.append((chat_id, GROUP_RATE))
        now = self._seconds()
        wait = 0.0
        for chat, (count, window) in rates:
            sent = self._sent[chat, count]
            if len(sent) == count:
                wait = max(wait, sent[0] + window * self._pace - now)
        if wait > 0:
            raise too_many_requests(math.ceil(wait))
        for chat, (count, _) in rates:
            sent = self._sent[chat, count]
            sent.append(now)
            if len(sent) > count:
                sent.popleft()
