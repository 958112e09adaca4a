"""Iterated greedy for job shops in which a job may have no room to wait between two machines."""

from py_solvers.specialists.job_shop.blocking.events import HeldRoutes
from py_solvers.specialists.job_shop.blocking.greedy import iterated_greedy

__all__ = ["HeldRoutes", "iterated_greedy"]
