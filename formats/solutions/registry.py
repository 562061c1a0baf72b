"""The formats of answers. A new one is a module with `MARK` and `read`, and an entry in MARKED."""

# Each with its module, in the order of detection. What has no such mark is read line by line.
MARKED = {
    "highs": "highs",
    "cbc": "cbc",
    "cplex": "cplex",
    "xpress": "xpress",
    "gurobi-json": "gurobi_json",
    "glpk": "glpk",
    "hejl": "hejl",
    "smt": "smtlib",
    "minizinc": "minizinc",
    "miplib": "miplib",
}
LINE_BY_LINE = ("pb", "early", "tardy", "order", "objective")
"""All but the first say what bare numbers are."""
SOLUTION_FORMATS = (*LINE_BY_LINE, *MARKED)
