"""The page's own words."""

from bot.demo.people import made_up
from bot.i18n import Translator


def page_words(tr: Translator) -> dict[str, str]:
    return {
        "name": tr.text("Nobat"),
        "tagline": tr.text("A hospital unit's month, planned in the messenger"),
        "clock": tr.text("The hospital's clock"),
        "next_day": tr.text("A day later"),
        "next_step": tr.text("Jump to the next step"),
        "restart": tr.text("Start over"),
        "try": tr.text("Try this"),
        "starting": tr.text("Setting up the hospital…"),
        "stopped": tr.text("The demo has stopped. Start it again in the terminal."),
        "manager": tr.text("Manager"),
        "manager_does": tr.text("people, pay and costs"),
        "supervisor": tr.text("Supervisor"),
        "supervisor_does": tr.text("needs, leave and the roster"),
        "staff": tr.text("Staff member"),
        "picker": tr.text("Whose phone"),
        "bot": tr.text("bot"),
        "start": tr.text("Start the bot"),
        "message": tr.text("Write a message…"),
        "send": tr.text("Send the message"),
        "commands": tr.text("The bot's commands"),
        "attach": tr.text("Attach a file or a contact"),
        "choose_file": tr.text("A file from this computer"),
        "share_contact": tr.text("Share my number"),
        "download": tr.text("Download"),
        "footer": made_up(tr),
    }
