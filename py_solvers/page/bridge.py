"""The page's door: JSON requests in, JSON answers out, shaped as in web/src/engine/types.d.ts.

Numbers cross as text, because JavaScript would round them.
"""

import json
import traceback
from collections.abc import Callable
from functools import partial
from typing import Any

from py_solvers.model.errors import InputError
from py_solvers.page import entering, links
from py_solvers.page.answers import Answer, fault
from py_solvers.page.helpers import Switchboard
from py_solvers.page.loading import desk_on_use, on_use, warm_up
from py_solvers.page.searching import Searches


class Session:
    """One page's conversation."""

    def __init__(self) -> None:
        self._helpers = Switchboard()
        hiring = self._helpers.hiring
        searches, self._desk = Searches(hiring), desk_on_use(hiring)
        self._handlers: dict[str, Callable[..., Answer]] = {
            "read_file": on_use("reading", "read_file"),
            "read_paste": on_use("reading", "read_paste"),
            "export": partial(on_use("exporting", "export_file"), searches, self._desk),
            "help": self._helpers.help,
            "warm_up": warm_up,
            **entering.HANDLERS,
            **links.handlers(self._desk),
            **searches.handlers(),
        }

    def handle(self, name: str, request: str, data: Any = None) -> str:
        """Call the named handler. `data` is a file's content, as bytes or a JavaScript array."""
        arguments = json.loads(request)
        if post := arguments.pop("post", None):
            self._helpers.take(**post)
        if data is not None:
            arguments["data"] = data if isinstance(data, bytes) else data.to_bytes()
        try:
            handler = self._handlers.get(name) or getattr(self._desk(), name.removeprefix("board_"))
            answer = handler(**arguments)
        except InputError as error:
            answer = {"error": fault(error)}
        except Exception as error:
            traceback.print_exc()
            message = f"Shop Sequencer failed, through no fault of your table: {error!r}"
            answer = {"error": {"message": message}}
        return json.dumps(self._helpers.with_letters(answer), separators=(",", ":"))
