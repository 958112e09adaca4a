"""What `blocking` and `reinsertion` share: both take jobs out, and try gaps to put them back."""

from py_solvers.search.incumbent import Credit
from py_solvers.search.toolkit.randomness import Random, below

CREDIT = Credit(
    "job_insertion", "Taking jobs out and putting each back in the best way (iterated greedy)"
)
FITS, TRY_LATER, NONE_LATER = range(3)  # what the trial of a gap shows
_FEWEST_OUT = 2
_MOST_OUT = 4


def how_many_out(random: Random, jobs: int) -> int:
    return min(jobs, _FEWEST_OUT + below(random, _MOST_OUT - _FEWEST_OUT + 1))
