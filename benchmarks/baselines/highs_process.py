"""Reads a programme in 0-1 variables, and prints each better solution and at last the bound, as lines of JSON."""

import json
import sys
from typing import Any

import highspy
import numpy as np


def main() -> None:
    programme = json.load(sys.stdin)
    size = len(programme["costs"])
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0)
    highs.setOptionValue("time_limit", float(programme["seconds"]))
    everything = np.arange(size, dtype=np.int32)
    highs.addVars(size, np.zeros(size), np.ones(size))
    highs.changeColsCost(size, everything, np.array(programme["costs"]))
    highs.changeColsIntegrality(size, everything, np.ones(size, np.uint8))
    variables, weights, least, most = zip(*programme["rows"], strict=True)
    starts = np.cumsum([0, *map(len, variables)])
    entries = np.concatenate(variables).astype(np.int32), np.concatenate(weights).astype(float)
    highs.addRows(len(least), np.array(least), np.array(most), starts[-1], starts[:-1].astype(np.int32), *entries)
    highs.cbMipImprovingSolution.subscribe(_print_solution)
    highs.run()
    proven = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    print(json.dumps({"bound": highs.getInfo().mip_dual_bound, "proven": proven}))


def _print_solution(event: Any) -> None:
    print(json.dumps({"ones": np.flatnonzero(np.array(event.data_out.mip_solution) > 0.5).tolist()}), flush=True)


if __name__ == "__main__":
    main()
