"""Takes what a person sent to the handler for it, and checks who is asking. The handlers are in `bot.features`."""
