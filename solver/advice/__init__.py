"""Why a month is short, and what other staffing would cost. Each answer comes from solving the month again.

`result` is the month as it was planned; `case` may also hold applicants whom it leaves out. `seconds` is for the whole
call.
"""

from solver.advice.remedies import explain
from solver.advice.staffing import advise, what_if
from solver.data.advice import Advice, Answer, Explanation, Question

__all__ = ["Advice", "Answer", "Explanation", "Question", "advise", "explain", "what_if"]
