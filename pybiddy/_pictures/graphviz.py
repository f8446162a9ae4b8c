"""From dot to SVG, PNG and PDF.

Graphviz runs in a process of its own, because a layout can take minutes and heeds no Ctrl-C.
"""

from __future__ import annotations

import subprocess
import sys
from importlib.util import find_spec

from .._errors import MissingExtraError

_PROGRAM = """
import sys
format, sys.path[:] = sys.argv[1], sys.argv[2:]
from pygraphviz import AGraph
graph = AGraph(string=sys.stdin.buffer.read().decode())
if graph.number_of_nodes() > 300:
    graph.graph_attr.update(nslimit=1, mclimit=0.2, splines="line")  # plainer, and much faster
if format == "png":
    graph.graph_attr["size"] = "100,100"  # inches: a bitmap cannot grow without bounds
sys.stdout.buffer.write(graph.draw(format=format, prog="dot"))
"""


def render(dot: str, format_name: str, timeout: float | None = None) -> bytes:
    if find_spec("pygraphviz") is None:
        message = f"{format_name.upper()} pictures need pygraphviz: pip install 'pybiddy[plot]'"
        raise MissingExtraError(message, name="pygraphviz")
    command = [sys.executable, "-c", _PROGRAM, format_name, *map(str, sys.path)]
    done = subprocess.run(command, input=dot.encode(), capture_output=True, timeout=timeout)
    if done.returncode or not done.stdout:
        said = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise ChildProcessError(f"Graphviz failed with status {done.returncode}: {said}")
    return done.stdout
