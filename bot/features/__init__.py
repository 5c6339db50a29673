"""One folder a feature. Features never import each other; `bot.wiring` lists them."""
