"""What a WebAssembly engine must offer, and the browser's. `native` has wasmtime."""

import sys
from collections.abc import Callable
from functools import cache
from typing import Any, Protocol

from py_solvers.wasm.language import KernelFaultError

PAGE_BYTES = 65536


class Host(Protocol):
    """One linear memory, at first of one page, and the kernels that work in it."""

    def grow(self, pages: int) -> None: ...
    def read(self, address: int, size: int) -> bytes: ...
    def write(self, address: int, data: bytes) -> None: ...
    def load(self, code: bytes) -> Callable[[], object]:
        """The module's `run`, which raises `KernelFaultError` if it traps."""


def new_host() -> Host | None:
    """None where no engine can start."""
    try:
        if sys.platform == "emscripten":
            return BrowserHost()
        from py_solvers.wasm.native import native_host

        return native_host()
    except (ImportError, OSError, RuntimeError, MemoryError):
        return None


class BrowserHost:
    def __init__(self) -> None:
        import js

        self._js = js
        self._memory = js.WebAssembly.Memory.new(_js_object(initial=1))

    def grow(self, pages: int) -> None:
        self._memory.grow(pages)

    def read(self, address: int, size: int) -> bytes:
        return bytes(self._view(address, size).to_bytes())

    def write(self, address: int, data: bytes) -> None:
        self._view(address, len(data)).assign(data)

    def load(self, code: bytes) -> Callable[[], object]:
        from pyodide.ffi import JsException

        imports = _js_object(host=_js_object(memory=self._memory))
        exported = self._js.WebAssembly.Instance.new(_compiled(code), imports).exports.run

        def run() -> None:
            try:
                exported()
            except JsException as trap:
                raise KernelFaultError(f"trapped ({trap})") from None

        return run

    def _view(self, address: int, size: int) -> Any:
        return self._js.Uint8Array.new(self._memory.buffer, address, size)


def let_go_of_browser() -> None:
    """Of the browser's objects, a snapshot of Python's memory can hold only the global ones."""
    import js

    _compiled.cache_clear()
    # Pyodide holds on to the method that was called last.
    js.Math.abs(0)


@cache
def _compiled(code: bytes) -> Any:
    import js
    from pyodide.ffi import to_js

    return js.WebAssembly.Module.new(to_js(code))


def _js_object(**members: object) -> Any:
    import js

    result = js.Object.new()
    for name, value in members.items():
        setattr(result, name, value)
    return result
