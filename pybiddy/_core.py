"""The state that a manager shares with its functions, and the way to call the C library.

References run one way, so dropping the last of them frees everything at once:

    Manager, Function -> Core -> named formulae (bare handles) -> Engine (the C manager)
"""

from __future__ import annotations

import os
import threading
import weakref
from functools import partial
from typing import TYPE_CHECKING, Any

from . import _copying, _native
from ._errors import error_for, wrong_type
from ._native import Engine, Family, Function, Handle, Resource, ffi, lib
from ._platform import at_fork

if TYPE_CHECKING:
    from ._encoding import Domain
    from ._manager import Manager

KINDS: dict[str, int] = {"bdd": lib.BX_BDD, "zdd": lib.BX_ZDD, "tzbdd": lib.BX_TZBDD}
# By token, so that a pickle finds its manager. A forked child inherits them.
CORES: dict[bytes, weakref.ref[Core]] = {}

_native.set_up(error_for, threading.main_thread().ident or 0)
at_fork(
    before=_native.before_fork,
    after_in_parent=_native.after_fork_in_parent,
    after_in_child=_native.after_fork_in_child,
)


class Core:
    """Every call of the library goes through `call`, `ask` or `acquire`, which raise if it fails.

    They pass a handle as its formula, a tuple of handles as an array and a Resource as its pointer,
    and keep them alive meanwhile. Other arguments go to CFFI as they are. _library.py puts an
    installed Biddy behind these methods, so they are the only way to the engine.
    """

    __slots__ = (
        "__weakref__",
        "auto_reorder",
        "domains",
        "engine",
        "faces",
        "formulas",
        "home",
        "kind",
        "max_memory",
        "names",
        "numbers",
        "owners",
        "pointer",
        "threads",
        "token",
    )

    def __init__(self, kind: str) -> None:
        self.kind = kind
        self.engine = Engine(KINDS[kind])
        self.pointer = ffi.cast("bx_manager *", self.engine.address())
        self.names = [""]  # by variable number, which starts at 1
        self.numbers: dict[str, int] = {}
        self.domains: dict[str, Domain] = {}
        self.owners: dict[int, Domain] = {}  # by the number of a bit
        self.formulas: dict[str, object] = {}  # what `keep` gives
        self.auto_reorder = False
        self.max_memory: int | None = None
        self.faces: list[weakref.ref[Manager]] = []  # see manager_of
        self.threads: int | None = None
        self.home: int | None = os.getpid()  # None if a pickle made it
        self.token = b""
        self.take_token(os.urandom(16))

    def take_token(self, token: bytes) -> Core:
        """The core that has the token from now on: this one, unless a living one has it."""
        CORES.pop(self.token, None)
        self.token = token
        # The callback runs no Python code, in which a Ctrl-C would be lost.
        mine = weakref.ref(self, partial(CORES.pop, token))
        holder = CORES.setdefault(token, mine)()
        if holder is None:
            CORES[token] = mine
        return holder or self

    def __reduce__(self) -> tuple[Any, ...]:
        from ._pickling import reduce_core

        return reduce_core(self)

    __copy__ = __deepcopy__ = _copying.itself

    def call(self, entry: Any, *args: object) -> Function:
        """Calls an entry that gives a formula, as in `core.call(lib.bx_exists, f, cube)`."""
        return _native.call(Function, self, entry, args)

    def family(self, entry: Any, *args: object) -> Family:
        """As `call`, for an entry that gives a family."""
        return _native.call(Family, self, entry, args)

    def ask(self, entry: Any, *args: object) -> Any:
        """Calls an entry that gives false or a negative number if it fails."""
        return _native.ask(self, entry, args)

    def acquire(self, free: Any, entry: Any, *args: object) -> Resource:
        """Calls an entry that gives a pointer, which goes to `free` when the result is dropped."""
        return _native.acquire(free, self, entry, args)

    def keep(self, f: Function) -> object:
        """What bx_clone turns back into `f`. A Function itself would keep the core for ever."""
        return _native.call(Handle, self.engine, lib.bx_clone, (self.own(f),))

    def variable_limit(self) -> int:
        return int(lib.bx_variable_limit(KINDS[self.kind]))

    def variables(self, first: int, count: int) -> tuple[Function, ...]:
        return self.engine.variables(self, first, count)

    def own(self, f: object) -> Function:
        """The argument, which must be a Function of this manager."""
        if not isinstance(f, Function):
            raise wrong_type("a Function", f)
        if f._core is not self:
            raise error_for(lib.BX_FOREIGN)
        return f

    def constant(self, value: bool) -> Function:
        return self.call(lib.bx_constant, self.pointer, value)

    def literal(self, literal: int) -> Function:
        return self.call(lib.bx_literal, self.pointer, literal)

    def cube(self, literals: list[int]) -> Function:
        return self.call(lib.bx_cube, self.pointer, literals, len(literals))

    def join(self, entry: Any, functions: tuple[Function, ...]) -> Function:
        """Calls bx_all or bx_any."""
        return self.call(entry, self.pointer, functions, len(functions))
