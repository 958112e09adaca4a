"""Counts in words."""


def counted(count: int, noun: str) -> str:
    """A count with its noun: "1 job", "5 jobs"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
