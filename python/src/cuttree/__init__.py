"""Gomory-Hu trees of graphs and of any symmetric submodular function.

The work is done by the cuttree command, which comes inside this package.
"""
from ._errors import BudgetError, Error, LawError
from ._functions import Options, all_min_cuts, build, check, global_min_cut, min_cut, min_cut_between, minimize, verify
from ._graphs import gomory_hu_tree
from ._tree import Cut, Tree, load

__all__ = [
    "BudgetError", "Cut", "Error", "LawError", "Options", "Tree",
    "all_min_cuts", "build", "check", "global_min_cut", "gomory_hu_tree", "load", "min_cut", "min_cut_between",
    "minimize", "verify",
]
