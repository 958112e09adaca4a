"""One order's dates and notes, and what it waited for."""

from py_solvers.formats.display.wait_text import cause_text
from py_solvers.model.delays import causes
from py_solvers.model.numbers import number_text
from py_solvers.model.occupancy import Occupancy
from py_solvers.page.answers import Answer
from py_solvers.page.board.placed import Placed


def order_detail(placed: Placed, name: str) -> Answer:
    held = placed.held
    if name not in held.shop.job_names:
        return {"facts": [], "waits": []}
    index = held.shop.job_names.index(name)
    job, end = held.instance.jobs[index], placed.ends[index]
    facts = {
        "Ends": "" if end is None else held.when(end, end=True),
        "Due": held.date_of(job, "due"),
        "Deadline": held.date_of(job, "deadline"),
        "Released": held.date_of(job, "release") if job.release else "",
        "Quantity": number_text(job.quantity) if job.quantity != 1 else "",
        "Weight": number_text(job.weight) if job.weight != 1 else "",
        "Family": job.family,
    }
    waits = []
    if None not in placed.by_step and None not in placed.modes:
        for each in causes(Occupancy(held.shop, placed.plan().bookings), index):
            waits.append(
                (held.length(held.ticks_at(each["time"])), cause_text(each["cause"], each["name"]))
            )
        waits = waits or [("Nothing", "Its steps follow one another without a gap")]
    return {"facts": [fact for fact in (*facts.items(), *job.info) if fact[1]], "waits": waits}
