"""The search's figures, in one place. Values are in usual shifts' pay, unless a goal has other units."""

# Column generation.
SMOOTHING = 0.7
# Each round that finds no better month prices nearer to the programme's own duals. After this many it has reached them.
MISSES = 2
# How many labels a day the pricing keeps: at first, and at most when a proof needs more.
QUICK_BEAM, WIDEST_BEAM = 64, 4096
# Months for each row, and for some spare rows: how many may pile up, and how many of them are then kept.
MOST_COLUMNS, KEPT_COLUMNS, SPARE_ROWS = 2.6, 1.3, 130
MOST_ROWS = 3000
# The price of breaking a row begins low, which keeps the duals in a sensible range.
FIRST_PENALTY, PENALTY_GROWTH, HIGHEST_PENALTY = 4.0, 8.0, 1e6
MONTH_IN_SHIFTS = 30
# A breach that lasts until the bound is within this share of its price needs a higher one.
LEAST_BREACH, BREACH_SHARE = 1e-5, 0.5
# A node is solved until its bound is within one of so many parts of the gap that is left.
GAP_SHARES = 4
# Where that gap is wide, one of these many parts is near enough, up to so much for each person.
WIDE_GAP_SHARES, LOOSEST_A_PERSON = 40, 0.002
STALLED_ROUNDS = 3
SURPLUS_STEPS = 4
LEAST_SIMPLEX_WORK = 0.05

# Annealing ends at this share of its first temperature.
COOLING = 0.05
# Its moves for each person and day, and its first temperature: for rounding a dive's end, and for the best plan.
ROUNDING_MOVES, ROUNDING_HEAT = 200, 0.01
FIRST_MOVES, MOST_MOVES, HEATS = 300, 6000, (0.005, 0.2)
# Annealing holds no lock that the proof needs, so it comes first.
FIRST_ANNEALS = 4

# The tree and its dives.
NODE_TOLERANCE, DIVE_TOLERANCE = 1e-3, 0.02
# The shares of what is left of the budget that one node, and one step of a dive, may take.
NODE_SHARE, DIVE_STEP_SHARE = 0.5, 0.05
# After each dive the tree gets this share more of a dive's rounds before the next, up to twice them.
DIVE_PAUSE = 0.5
# A dive of more work than this is tried again, for that share of its length, from between these shares before its end.
LONG_DIVE, RETRIES_SHARE, RETRIED_ENDS = 2.0, 1.0, (0.05, 0.25)
KINDLESS_DOUBT = 0.3
DIVE_BATCH, SURE_SHARE, DIVE_NOISE, RETREATS = 12, 0.85, 0.15, 3

# Shares of the budget: the most that a rank gets before the next begins, what is kept for the last rank, and how long
# no bound may rise by `RISE` of its gap before the proof counts as stuck.
HEAD_START, LAST_RANK_SHARE, STUCK_AFTER, RISE = 0.2, 0.3, 0.1, 0.05

# Neighbourhoods: the share of the plan that is freed at first, how it changes, and the work for each search of a part.
FIRST_SHARE, GROWTH, SHRINKAGE = 0.3, 1.1, 0.88
PART_WORK, PART_WORK_A_ROW = 0.2, 0.002
DISPUTE_NOISE = 0.3
MOST_GAINS = 4

# A unit smaller than a ward may give up early. A gap is good at this much for each person.
WARD, GOOD_GAP, LONGEST_PATIENCE = 14, 0.002, 30
LEAST_PATIENCE = 0.3

# A solve. One thread proves and one improves; more would compete where a container hides how few cores it has.
MOST_WORKERS = 2
TIME_SHARE, AUDIT_SECONDS = 0.95, 0.003
# Of what is left: for the cheapest roster, where there is an allowance to spend after it, where there is none, and
# where the roster is to stay close to an earlier one.
CHEAPEST_SHARES = {"allowance": 0.4, "ties": 0.72, "previous": 0.35}
# While its gap is not good, the cheapest roster takes this share of what was meant for breaking ties.
WIDE_GAP_SHARE = 0.7
# A saving of this share of the allowance is not worth waiting for, as the allowance is about to be spent.
TRIFLE = 0.1
# Fairness is measured from the peers' means, which each round takes afresh. Each takes its share of what is left.
FAIRNESS_SHARES, FAIRNESS_PATIENCE, FAIR_ENOUGH = (0.3, 0.5, 1.0), 0.5, 0.05

# CP-SAT. The share of the budget that is kept for it, and what building its model takes on top of that.
CLOSING_SHARE, MOST_CLOSING_SHARE, CP_SAT_WORK_A_CHOICE, STEPS_A_VARIABLE = 0.1, 0.2, 3e-5, 2e4
LEAST_CLOSING_WORK, CLOSING_TO_SEARCH = 1.0, 0.25
LEAST_CP_SAT_SECONDS, CHECKING_SECONDS = 0.1, 5.0
# Alone, it does best with this many workers even on two cores, and gives each higher rank this share of what is left.
CP_SAT_WORKERS, RANK_SHARE = 8, 0.3

# Pairs and limits on surplus. Without them there is no roster, so CP-SAT gets this effort even when the time is up.
TIE_TRIES, LEAST_TIE_EFFORT, NAMING_WORK = 2, 1.0, 2.0
REPAIR_PATIENCE = 0.4
