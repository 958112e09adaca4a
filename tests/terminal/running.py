"""A small table, and a way to run the command on it."""

from py_solvers.terminal.cli import main

# Johnson's order is Index, Atlas: Bind works from 1 to 3 and from 4 to 8.5.
TABLE = "Job,Print,Bind\nAtlas,3,4.5\nIndex,1,2\n"


def solve(*arguments):
    return main(["solve", *map(str, arguments)])
