"""Serves a function on 12 people: how badly a set of them splits their teams.

    cuttree build --oracle 'python3 examples/oracle.py' --size 12
"""
import sys

TEAMS = [{0, 1, 2, 3}, {2, 3, 4, 5}, {0, 4, 5}, {5, 6}, {6, 7, 8, 9}, {8, 9, 10, 11}, {7, 10, 11}]

for line in sys.stdin:
    chosen = {int(word) for word in line.split()}
    print(sum(min(len(team & chosen), len(team - chosen)) for team in TEAMS), flush=True)
