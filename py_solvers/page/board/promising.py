"""The two dates that could be promised for a new order."""

from fractions import Fraction

from py_solvers.api.promising import promise
from py_solvers.api.replanning import shop_of
from py_solvers.model.errors import InputError
from py_solvers.model.result import bookings_in
from py_solvers.model.shop import Shop
from py_solvers.page.answers import Answer
from py_solvers.page.board.changes import moves_text
from py_solvers.page.board.placed import Placed, from_bookings, from_text

_SECONDS = 4
_TITLES = ("If nothing else moves", "If others give way")
_GIVING_WAY = "No other order becomes late, or later than it is."


def offers(placed: Placed, order: str) -> Answer:
    """The shop has the order, and the plan has not."""
    held, accepted = placed.held, placed.text()
    job = held.shop.job_names.index(order)
    if any(end is None for other, end in enumerate(placed.ends) if other != job):
        raise InputError("Other work is not in the plan yet. Fit that in first.")
    steps = held.shop.form.steps
    rows = [
        row.to_dict() | {"changeover": held.exact(placed.changeovers.get(spot[0], 0))}
        for row, spot in zip(placed.rows(), placed.spots, strict=True)
        if steps[spot[0]].job != job
    ]
    promised = promise(held.instance, rows, order, time_limit=_SECONDS)
    listed = []
    for title, offer in zip(_TITLES, (promised.undisturbed, promised.earliest), strict=True):
        if offer is None:
            detail = "No way was found. If the plan no longer fits the shop, mend that first."
            listed.append({"title": title, "date": "No date", "detail": detail})
            continue
        shop = Shop(shop_of(offer.result.instance))
        after = from_bookings(held, bookings_in(shop, offer.result), Fraction(shop.tick))
        end = after.ends[job] or 0
        sentences = [moves_text(from_text(held, accepted), after)]
        if title == _TITLES[1]:
            sentences.append(_GIVING_WAY)
        if offer.is_proven:
            sentences.append("It cannot be sooner on these terms.")
        listed.append(
            {
                "title": title,
                "date": held.when(end, end=True),
                "due": held.cell(end, end=True),
                "detail": " ".join(sentences),
                "plan": after.text(),
            }
        )
    return {"offers": listed}
