import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.skipif(sys.platform != "linux", reason="the rig needs Linux")
def test_a_few_kills_amid_a_broadcast_lose_nothing():
    command = [
        sys.executable,
        "-m",
        "benchmarks.faults",
        "kills",
        "--kills",
        "4",
        "--only",
        "publishing",
        "--people",
        "6",
    ]
    run = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout + run.stderr
    assert "| 4 kills" in run.stdout
