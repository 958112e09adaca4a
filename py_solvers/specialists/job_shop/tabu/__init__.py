"""Tabu search for the makespan and the maximum lateness of a job shop."""

from py_solvers.specialists.job_shop.tabu.relinking import tabu_search

__all__ = ["tabu_search"]
