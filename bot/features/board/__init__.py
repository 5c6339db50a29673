"""The way into the board from the chat. The board itself is `bot.web`."""
