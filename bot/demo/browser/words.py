"""The page's own words."""

from bot.demo.people import made_up
from bot.i18n import Voice


def page_words(voice: Voice) -> dict[str, str]:
    return {
        "name": voice.text("Nobat"),
        "tagline": voice.text("A hospital unit's month, planned in the messenger"),
        "clock": voice.text("The hospital's clock"),
        "next_day": voice.text("A day later"),
        "next_step": voice.text("Jump to the next step"),
        "restart": voice.text("Start over"),
        "try": voice.text("Try this"),
        "starting": voice.text("Setting up the hospital…"),
        "stopped": voice.text("The demo has stopped. Start it again in the terminal."),
        "manager": voice.text("Manager"),
        "manager_does": voice.text("people, pay and costs"),
        "supervisor": voice.text("Supervisor"),
        "supervisor_does": voice.text("needs, leave and the roster"),
        "staff": voice.text("Staff member"),
        "picker": voice.text("Whose phone"),
        "bot": voice.text("bot"),
        "start": voice.text("Start the bot"),
        "message": voice.text("Write a message…"),
        "send": voice.text("Send the message"),
        "commands": voice.text("The bot's commands"),
        "attach": voice.text("Attach a file or a contact"),
        "choose_file": voice.text("A file from this computer"),
        "share_contact": voice.text("Share my number"),
        "download": voice.text("Download"),
        "footer": made_up(voice),
    }
