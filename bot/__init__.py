"""The chat, its workflows and the command line. Private: only the `nobat` command is promised."""
