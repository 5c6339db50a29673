"""Icons that mean the same on every screen."""

from solver.data.shifts import Shift

SHIFT_ICONS = {Shift.MORNING: "🌅", Shift.EVENING: "🌇", Shift.LONG: "☀️", Shift.NIGHT: "🌙"}
LEAVE_ICONS = {"approved": "✅", "waiting": "🌴", "declined": "❌"}  # by a request's status
