"""The page's own words. It fills in their `{values}` itself."""

from typing import Any

from bot.i18n import Translator, translatable
from bot.i18n.catalog import translate

_WORDS = {
    "board": translatable("The board"),
    "how_to_enter": translatable("Send /board to the bot, and type the code that it gives you."),
    "code": translatable("One-time code"),
    "enter": translatable("Open the board"),
    "sign_out": translatable("Sign out"),
    "no_months": translatable("There is no draft or roster to show yet."),
    "offline": translatable("No connection. Your edits are kept here, and I will check them when it is back."),
    "month": translatable("Unit and month"),
    "staff": translatable("Name"),
    "hours": translatable("Hours"),
    "nights": translatable("Nights"),
    "fridays": translatable("Free Fridays"),
    "legend": translatable("What the marks mean"),
    "keys": translatable(
        "Move with the arrow keys and type a shift's letter; Delete clears. Drag a cell onto another to exchange them."
    ),
    "leave_letter": translatable("Lv"),
    "sick_letter": translatable("Sk"),
    "leave": translatable("Leave"),
    "sick": translatable("Sick"),
    "in_charge": translatable("in charge of the shift"),
    "pin": translatable("Pinned"),
    "wish": translatable("A wish"),
    "unavailable": translatable("Cannot work then"),
    "broken": translatable("Breaks a rule, or is short"),
    "unsaved": translatable("Not saved yet"),
    "off": translatable("Day off"),
    "add": translatable("Add to the day: {shift}"),
    "exchange": translatable("Exchange with…"),
    "exchange_with": translatable("Tap the cell to exchange it with."),
    "put_back": translatable("As it was"),
    "was": translatable("Was: {shifts}"),
    "undo": translatable("Undo"),
    "redo": translatable("Redo"),
    "close": translatable("Close"),
    "cancel": translatable("Cancel"),
    "show": translatable("Show me"),
    "seen": translatable("I have seen them"),
    "staffed": translatable("{have} on it, {need} needed"),
    "who_can": translatable("Who can take it"),
    "nobody_free": translatable("Nobody is free then."),
    "keeps_rules": translatable("Keeps every rule"),
    "hours_of": translatable("{hours} hours"),
    "findings": translatable("Rules and cover"),
    "all_well": translatable("Every rule kept, every shift covered"),
    "broken_rules": translatable("Broken rules"),
    "short_shifts": translatable("Short shifts"),
    "waived_rules": translatable("Out of reach because of absences"),
    "conflict": translatable("Someone else has made this “{theirs}”, and your edit was “{mine}”."),
    "conflicts": translatable("Cells that changed under your edits: {count}. Choose which to keep."),
    "keep_theirs": translatable("Keep theirs"),
    "keep_mine": translatable("Use mine"),
    "theirs": translatable("This changed while you had the board open."),
    "changed_meanwhile": translatable("Cells that changed meanwhile, marked ↻: {count}"),
    "mend": translatable("Mend the rest"),
    "mending": translatable("I am keeping your edits, and changing as little else as I can…"),
    "proposal": translatable("Cells that I would change, with a dashed border: {count}."),
    "lost": translatable("Edits of yours that no lawful month can keep: {count}."),
    "list_them": translatable("List them"),
    "take_it": translatable("Take them"),
    "leave_it": translatable("No, thanks"),
    "nothing_to_mend": translatable("I found nothing to change for the better."),
    "edited_meanwhile": translatable("You edited while I was mending. Please ask me again."),
    "review": translatable("Review and save"),
    "changes": translatable("Your changes"),
    "reason": translatable("The reason for breaking these rules. The manager will see it."),
    "impossible": translatable(
        "Nobody can work two shifts at once, or outside their employment. Please mend that first."
    ),
    "who_is_told": translatable("Nothing has changed yet. Only these people will be told."),
    "all_are_told": translatable("When it is published, each person gets their own shifts."),
    "manager_is_asked": translatable("A manager approves it before it is published."),
    "discard": translatable("Discard my edits"),
    "save_draft": translatable("Save the draft"),
    "publish": translatable("Publish"),
    "ask_approval": translatable("Send for approval"),
    "apply": translatable("Save and tell them"),
}


def page_words(tr: Translator) -> dict[str, Any]:
    words = {key: translate(tr.language, message) for key, message in _WORDS.items()}
    direction = "rtl" if tr.right_to_left else "ltr"
    return {"language": tr.language, "direction": direction, "words": words | {"digits": tr.digits("0123456789")}}
