"""The real solver's process, asked each question once."""

import pickle

from bot.runtime.solver_process import SolverProcess


class RememberingSolver(SolverProcess):
    """Many tests begin by planning the very same month."""

    def __init__(self):
        super().__init__()
        self._outcomes = {}

    def run(self, task, timeout):
        question = repr(task)
        if question not in self._outcomes:
            self._outcomes[question] = pickle.dumps(super().run(task, timeout))
        return pickle.loads(self._outcomes[question])
