"""One small valid input for every reader, and how to read it."""

import networkx as nx

import tardygen
from tardygen.formats.datasets import recipe
from tardygen.formats.graphs import classes
from tardygen.formats.scheduling import meta
from tardygen.formats.scheduling.registry import READABLE
from tardygen.formats.solutions.context import Context
from tardygen.formats.solutions.reading import read_solution
from tardygen.formats.text.source import Source
from tests.formats.graph_writers import WITH_ISOLATED
from tests.support import FIGURE1, graph_from, instance_from, text_of

JOBS = [(2, 3, 4), (2, 3, 4), (2, 3, 4), (1, 10**25, 9)]
INSTANCE = tardygen.load(JOBS, threshold=3)
PAW = nx.Graph([(0, 1), (0, 2), (1, 2), (2, 3)])

GRAPHS = {
    "dimacs": "c a paw\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
    "lad": "4\n2 1 2\n2 0 2\n3 0 1 3\n1 2\n",
    "labelled-lad": "4\n7 2 1 2\n7 2 0 2\n8 3 0 1 3\n8 1 2\n",
    "csv": "a,b\na,c\nb,c\nc,d\n",
    "edgelist": "# a paw\na b\na c\nb c\nc d\n",
    "graphml": '<?xml version="1.0" encoding="UTF-8"?>\n' + "\n".join(nx.generate_graphml(PAW)),
    "gml": "\n".join(nx.generate_gml(PAW)) + "\n",
    "graph6": "Cx\n",
    **{it: WITH_ISOLATED[it][0](PAW) for it in ("mtx", "metis", "matrix", "tve", "pajek", "gexf")},
    "lgl": "# a\nb\nc\n# b\nc\n# c\nd\n",
    "sif": "a pp b c\nb pp c\nc pp d\n",
    "adjlist": WITH_ISOLATED["adjlist colon"][0](PAW),
}

# Each says that jobs 1, 2 and 4 are early, for a tardy weight of 3.
SOLUTIONS = {
    "pb": "c hello\no 6\no 3\ns OPTIMUM FOUND\nv x1 x2\nv -x3 x4 x5\n",
    "smt values": "sat\n(objectives\n (tardy_weight 3)\n)\n((tardy_weight 3) (n1_3 2)\n (x4 1))\n",
    "smt model": "sat\n(\n  (define-fun n1_3 () Int\n    2)\n  (define-fun x4 () Bool true))\n",
    "highs": "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 3\n"
    "# Columns 3\none 1\nn1_3 1.9999999\nx4 1\n# Rows 1\nx3 1\n",
    "highs table": "Columns\n Index Status Lower Upper Primal Dual Type Name\n"
    " 0 0 3 2 Integer n1_3\n 1 0 1 1 Integer x4\nRows\nModel status: Optimal\nObjective value: 3\n",
    "cbc": "Optimal - objective value 3.00000000\n  0 one 1 9\n  1 n1_3 2 -3\n** 2 x4 1 0\n",
    "miplib": "=obj= 3\nx1 1\nx2 1.0\nx3 -1e-09\nx4 1\n",
    "minizinc": "tardy_weight = 6;\nearly_jobs = [1, 4];\n----------\n"
    "tardy_weight = 3;\nis_decision = false;\nearly_jobs = [1, 2, 4];\n----------\n==========\n",
    "cplex": '<CPLEXSolution>\n<header objectiveValue="3" solutionStatusValue="101"/>\n'
    '<variable name="n1_3" value="2"/>\n<variable name="x4" value="1"/>\n</CPLEXSolution>\n',
    "xpress": "NAME a\n C n1_3 2\n C x4 1\nENDATA\n",
    "gurobi": '{"SolutionInfo": {"Status": 2, "ObjVal": "3", "ObjBound": 3},\n'
    '"Vars": [{"VarName": "n1_3", "X": 2}, {"VarName": "x4", "X": "1"}]}\n',
    "glpk": "Problem:\nRows: 2\nStatus: INTEGER OPTIMAL\nObjective: obj = 3 (MINimum)\n"
    "No. Column name Activity\n------ ---\n1 n1_3\n * 2 0 3\n2 x4 * 1 0 1\nEnd of output\n",
    "glpk plain": "s mip 2 3 o 3\ni 1 1\nj 1 1\nj 2 2\nj 3 1\ne o f\n",
    "scip": "solution status: optimal\nobjective value: 3\nn1_3 2 (obj:-3)\nx4 1 (obj:-9)\n",
    "hejl": f"{10**25 + 6}\n1 1 0 1\n",
    "maxsat": "o 3\ns OPTIMUM FOUND\nv 110101\n",
    "stream": '{"type": "solution", "output": {"json": {"early_jobs": [1, 2, 4]}}}\n'
    '{"type": "status", "status": "OPTIMAL_SOLUTION"}\n',
    "list": "1 2 4\n",
    "order": "order: 2, 1, 4, 3\n",
}

RECIPE = "name: paw\nformats: [pwd]\ninstances:\n  - k: 3\n    answer: [yes, no]\n    seeds: 1..2\n"
META = '{"format":"tardygen-meta","version":1,"jobs":4,"threshold":"3","choice_jobs":{"x_1":[1]}}\n'


def solution_from(content):
    source = Source.of(content, "in")
    with source.at():
        return read_solution(source, Context(INSTANCE))


def _recipe(content):
    parsed = recipe.read(Source.of(content, "in"))
    return parsed.name, parsed.output, [group.sweeps for group in parsed.groups]


def _jobs_reader(format):
    return lambda content: list(instance_from(content, format).rows())


READERS = {
    **{f"graph {name}": (text, graph_from) for name, text in GRAPHS.items()},
    "table": ("\tsource\ttarget\tweight\n0\ta\tc\t1\n1\tc\t'd'\t2\n", graph_from),
    "konect": ("% bip\n% 3 2 3\n1 2 1 99\n2 3 1 99\n1 3 1 99\n", graph_from),
    "counted": (WITH_ISOLATED["counted"][0](PAW), lambda it: graph_from(it, "counted")),
    "psi": (FIGURE1.read_text(), graph_from),
    "classes": ("a 1\nb 1\nd 2\n", lambda it: classes.read(Source.of(it, "in"), ["a", "b", "d"])),
    **{name: (text_of(INSTANCE, name), _jobs_reader(name)) for name in READABLE},
    **{f"solution {name}": (text, solution_from) for name, text in SOLUTIONS.items()},
    "meta": (META, lambda content: meta.read(Source.of(content, "in"))),
    "recipe": (RECIPE, _recipe),
}
