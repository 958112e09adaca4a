"""Helpers as tasks on a Dask cluster. Each holds a thread there, and has two queues."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from importlib import import_module
from queue import Empty
from threading import Event, Thread
from time import monotonic
from typing import Any
from uuid import uuid4

from py_solvers.api.crew.desk import Desk
from py_solvers.api.crew.fingerprint import fingerprint
from py_solvers.api.crew.links import MOST_WORKERS, Hiring, LostError
from py_solvers.api.crew.threaded import END, ThreadedLink
from py_solvers.model.errors import InputError, quote

_POLL_SECONDS = 0.5
_CONNECT_SECONDS = 10
_PARTING_SECONDS = 2
_GONE = "its Dask worker is gone"
_SAME_CODE = "Install the same py-solvers on the scheduler and on every worker."


def _dask() -> Any:
    try:
        return import_module("distributed")
    except ImportError:
        raise InputError('A cluster needs Dask: pip install "py-solvers[cluster]".') from None


@contextmanager
def connected(address: str) -> Iterator[object]:
    """A client of the scheduler at this address."""
    if not address.strip():
        raise InputError("The cluster's address is empty. It looks like tcp://host:8786.")
    dask = _dask()
    try:
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        raise InputError(f"No Dask scheduler answers at {quote(address)}: {error}") from None
    with client:
        try:
            yield client
        finally:
            # The links need the client to tidy up after themselves.
            end = monotonic() + _PARTING_SECONDS
            for thread in threading.enumerate():
                if thread.name == __name__:
                    thread.join(max(0, end - monotonic()))


def cluster_hiring(client: Any, count: int | None) -> Hiring:
    """More helpers than threads would only wait for each other."""
    if not isinstance(client, _dask().Client) or client.asynchronous:
        kind = type(client).__name__
        raise InputError(f"The executor is a {kind}, but must be a Dask Client, not asynchronous.")
    try:
        threads = client.nthreads()
        prints = {client.run_on_scheduler(fingerprint), *client.run(fingerprint).values()}
    except Exception as error:
        raise InputError(f"The cluster cannot run py-solvers ({error}). {_SAME_CODE}") from None
    if not threads:
        raise InputError("The cluster has no workers. Start some, or wait until they are up.")
    if prints != {fingerprint()}:
        raise InputError(f"The cluster has another version of py-solvers. {_SAME_CODE}")
    most = min(sum(threads.values()), MOST_WORKERS if count is None else count)
    return Hiring(partial(ClusterLink, client), lambda _: most, is_remote=True, is_eager=True)


class ClusterLink(ThreadedLink):
    def __init__(self, client: Any) -> None:
        super().__init__()
        self._client, self._name = client, f"py-solvers-{uuid4().hex}"
        self._closed = Event()
        self._place = ""  # the address of its worker
        Thread(target=self._talk, name=__name__, daemon=True).start()

    def close(self) -> None:
        self._closed.set()
        super().close()

    def _talk(self) -> None:
        with self._losing():
            letters, replies = _queues(self._name, self._client)
            task = self._client.submit(serve, self._name, fingerprint(), key=self._name)
            Thread(target=self._listen, args=(replies,), name=__name__, daemon=True).start()
            try:
                while not self._closed.is_set():
                    try:
                        letters.put(self._letters.get(timeout=_POLL_SECONDS))
                    except Empty:
                        self._look_after(task)
            finally:
                task.cancel()
                for queue in (letters, replies):
                    queue.put(END)
                letters.close()

    def _look_after(self, task: Any) -> None:
        if task.status == "error":
            raise LostError(f"its task failed with {task.exception()!r}")
        if task.done() or (self._place and self._place not in self._client.nthreads()):
            raise LostError(_GONE)

    def _listen(self, replies: Any) -> None:
        """A task says first where it runs. Dask starts it again if that worker dies."""
        with self._losing():
            while reply := replies.get():
                if isinstance(reply, bytes):
                    self._replies.put(reply)
                elif self._place:
                    self._replies.put(LostError(_GONE))
                else:
                    self._place = reply
            replies.close()

    @contextmanager
    def _losing(self) -> Iterator[None]:
        try:
            yield
        except LostError as error:
            self._replies.put(error)
        except Exception as error:
            self._replies.put(LostError(f"the cluster did not answer: {error!r}"))


def serve(name: str, leaders_print: str) -> None:
    """The task. It ends when told to, or once Dask has cancelled it because its client is gone."""
    if fingerprint() != leaders_print:
        raise RuntimeError("another version of py-solvers")
    dask = _dask()
    worker, client = dask.get_worker(), dask.get_client()
    letters, replies = _queues(name, client)

    is_over = Event()

    def is_wanted() -> bool:
        return getattr(worker.state.tasks.get(name), "state", None) == "executing"

    # A scheduler logs an error for every wait that times out, so this wakes the task instead.
    def watch() -> None:
        while not is_over.wait(_POLL_SECONDS):
            if not is_wanted():
                with suppress(Exception):
                    letters.put(END)
                return

    Thread(target=watch, daemon=True).start()
    desk = Desk(is_wanted)
    try:
        replies.put(worker.address)
        while letter := letters.get():
            replies.put(desk.answer(letter))
    finally:
        is_over.set()
        letters.close()
        replies.close()


def _queues(name: str, client: Any) -> list[Any]:
    return [_dask().Queue(f"{name}-{way}", client) for way in ("letters", "replies")]
