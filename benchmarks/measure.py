"""One measurement, in this process or in a child with capped time and memory."""

import json
import resource
import subprocess
import sys
import time
from dataclasses import asdict, dataclass
from pathlib import Path

from .packages import PACKAGES
from .workload import Answer, Settings
from .workloads import WORKLOADS


class RunError(Exception):
    """A child gave no measurement."""


@dataclass(frozen=True)
class Job:
    workload: str
    package: str
    size: tuple[int, ...]
    threads: int
    settings: Settings

    @property
    def label(self) -> str:
        return f"{self.package}/{self.threads}" if PACKAGES[self.package].threaded else self.package


@dataclass(frozen=True)
class Measurement:
    """Memory is resident bytes: `baseline` after the import, `peak` when the clock stops."""

    seconds: float
    peak: int
    baseline: int
    answer: Answer
    nodes: int | None = None
    live_nodes: int | None = None


def _peak_memory() -> int:
    if sys.platform == "linux":
        # Linux's ru_maxrss starts from the parent's, which would hide a small child.
        status = Path("/proc/self/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) * 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def measure(job: Job) -> Measurement:
    workload = WORKLOADS[job.workload]
    arguments: tuple[object, ...] = job.size
    if workload.file:
        arguments = (workload.read(workload.file), *job.size)
    make_manager = PACKAGES[job.package].load()
    baseline = _peak_memory()
    start = time.perf_counter()
    package = make_manager(job.threads, **job.settings)
    outcome = None
    if workload.reorders:
        package.start_reordering()
    if workload.prepare:
        arguments = workload.prepare(package, *arguments)
    if workload.build:
        start = time.perf_counter()
        outcome = workload.build(package, *arguments)
    seconds = time.perf_counter() - start
    peak = _peak_memory()
    if job.package == "abc":
        unit = 1024 if sys.platform == "linux" else 1
        peak, baseline = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit, 0
    nodes = package.sifted_nodes(outcome.functions) if outcome and workload.reorders else None
    live = package.most_live_nodes() if workload.group in ("large", "growth") else None
    answer = outcome.answer(package) if outcome else []
    return Measurement(seconds, peak, baseline, answer, nodes, live)


def measure_apart(job: Job, timeout: float, max_memory: int) -> Measurement:
    try:
        child = subprocess.run(
            [sys.executable, "-m", __name__, json.dumps(asdict(job)), str(max_memory)],
            cwd=Path(__file__).parent.parent,
            capture_output=True,
            text=True,
            timeout=timeout,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise RunError(f"no answer within {timeout:g} s") from None
    if child.returncode:
        last_line = child.stderr.strip().rpartition("\n")[2]
        raise RunError(f"exit status {child.returncode}: {last_line}")
    return Measurement(**json.loads(child.stdout.splitlines()[-1]))


if __name__ == "__main__":
    if (limit := int(sys.argv[2])) and sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
    print(json.dumps(asdict(measure(Job(**json.loads(sys.argv[1]))))))
