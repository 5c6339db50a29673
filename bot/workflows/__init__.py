"""What the bot does, whoever or whatever sets it off. Nothing here knows of Telegram."""
