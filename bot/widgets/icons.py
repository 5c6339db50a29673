"""Icons that mean the same on every screen."""

from solver.shifts import Shift

SHIFT_ICONS = {Shift.MORNING: "🌅", Shift.EVENING: "🌇", Shift.LONG: "☀️", Shift.NIGHT: "🌙"}
