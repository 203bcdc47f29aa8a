"""What a study may hold at most. Each limit is far above a 25 km tunnel with 100 scenarios.

A limit is never lowered, since stored studies must open. docs/study-file.md lists them all.
"""

TEXT_BYTES = 100_000_000  # any text file: tables of fields are the largest
STUDY_BYTES = 1_000_000  # a study file and those it extends, together
ALIASED_VALUES = 100_000  # values, lists and maps that the aliases of one file stand for
LIST_ITEMS = 5000  # of any list: exits, dampers, listed vehicles, the points of a curve
NESTING = 40
EXTENDS = 10
QUANTITY_CHARACTERS = 100
TEXT_CHARACTERS = 10_000
TUNNEL_LENGTH = 100_000.0  # m
DURATION = 24 * 3600.0  # s
SCENARIOS = 1000
SENSITIVITIES = 100  # of one scenario
RUNS = 5000  # scenarios and sensitivities together
BRANCHES = 100
PROBES = 200
CELLS = 50_000  # of the smoke model
GRID = 10_000_000  # cells times the fields' records, one every `model.output_interval`
ALL_GRIDS = 250_000_000  # points, of all scenarios and sensitivities
WORK = 10 * 365.25 * 24 * 3600  # s of one core, as estimated: days on a thousand cores
MEMORY = 1e12  # bytes, as estimated
PROBLEMS = 100  # reported at once
