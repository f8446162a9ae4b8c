"""The flat interface over an installed libbiddy: Biddy's own, or ours."""

from __future__ import annotations

import os
import threading
from typing import TYPE_CHECKING, Any

from .._native import ffi, lib
from ._backend import Backend
from ._call import decode
from ._headers import biddy_ext_h, biddy_h, bytes_at
from ._interface import interface_of
from ._original import AMENDMENTS, Original

_lock = threading.Lock()
_loaded: dict[int, Library] = {}


class Library:
    """The names of pybiddy.capi as attributes, with the meanings of the library's own version.

    BIDDYVERSION is that version. A call whose symbol the library lacks raises NotImplementedError.
    """

    __module__ = "pybiddy.capi"

    def __init__(self, backend: Backend) -> None:
        self._backend = backend
        vars(self).update(interface_of(backend))

    def __repr__(self) -> str:
        return f"<Library {self._backend.title}>"

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...


def load(path: str | os.PathLike[str]) -> Library:
    """The interface of the shared library at `path`: Biddy 1.7.1 or 2.4.1, or our own libbiddy.

    Raises OSError if it is none of these. A library is loaded once and stays for good.
    """
    from cffi import FFI  # Its C parser is slow to import, and nothing else needs it.

    name = os.fsdecode(path)
    probe = FFI()
    probe.cdef("char *Biddy_About(void); uint64_t bx_edge_serial(void *);")
    with _lock:
        found: Any = probe.dlopen(name)
        if not hasattr(found, "Biddy_About"):
            raise OSError(f"{name} is not a Biddy library: it does not have Biddy_About")
        # Two names for one library must share a lock, because the original has global state.
        address = int(ffi.cast("uintptr_t", found.Biddy_About))
        if address not in _loaded:
            about = found.Biddy_About()
            version = decode(bytes_at(about)) if about else ""
            lib.free(about)
            ours = hasattr(found, "bx_edge_serial")
            _loaded[address] = Library(_backend_for(FFI(), name, version, ours))
        return _loaded[address]


def _backend_for(own_ffi: Any, name: str, version: str, ours: bool) -> Backend:
    if version not in AMENDMENTS:
        raise OSError(f"{name} is Biddy {version!r}; only {' and '.join(AMENDMENTS)} are known")
    header = biddy_h()
    header.amend(AMENDMENTS[version])
    header.constants["BIDDYVERSION"] = version
    own_ffi.cdef("typedef long clock_t;\n" + header.declarations() + biddy_ext_h() * ours)
    backend = Backend if ours else Original
    return backend(own_ffi, own_ffi.dlopen(name), header, f"{name} (Biddy {version})")
