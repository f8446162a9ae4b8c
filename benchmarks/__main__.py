"""Run workloads on pybiddy and its peers, check that they agree, and print ratios."""

import argparse
import re
import shutil
import sys

from . import report
from .measure import Job, Measurement, RunError, measure, measure_apart
from .packages import PACKAGES
from .workload import Workload
from .workloads import WORKLOADS


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a positive integer, not {text!r}")
    return int(text)


def _setting(text: str) -> tuple[str, str, int | str]:
    match = re.fullmatch(r"(\w+)\.(\w+)=(.+)", text)
    if not match or match[1] not in PACKAGES:
        raise argparse.ArgumentTypeError(f"expected PACKAGE.NAME=VALUE, not {text!r}")
    return match[1], match[2], int(match[3]) if match[3].isdecimal() else match[3]


def _parse(arguments: list[str] | None) -> tuple[list[Workload], argparse.Namespace]:
    known = list(dict.fromkeys([*WORKLOADS, *(w.group for w in WORKLOADS.values())]))
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", help=f"workloads or groups (default: all): {', '.join(known)}")
    add("--runs", type=_positive, default=3, help="runs per package (default: 3)")
    add("--packages", nargs="+", choices=PACKAGES, default=list(PACKAGES))
    add("--threads", type=_positive, nargs="+", default=[1, 2], help="to try (default: 1 2)")
    add("--size", type=_positive, nargs="+", help="other parameters for the workload")
    add("--set", type=_setting, nargs="+", default=[], metavar="PACKAGE.NAME=VALUE")
    add("--timeout", type=_positive, default=120, help="seconds per run (default: 120)")
    add("--max-memory", type=int, default=8, help="GiB of address space per run; 0: no cap")
    add("--in-process", action="store_true", help="pybiddy alone, once, uncapped: for profilers")
    options = parser.parse_args(arguments)
    for name in options.names:
        if name not in known:
            parser.error(f"unknown name {name!r}: choose from {', '.join(known)}")
    wanted = set(options.names or known)
    workloads = [w for w in WORKLOADS.values() if wanted & {w.name, w.group}]
    for workload in workloads:
        if options.size and len(options.size) != len(workload.size):
            parser.error(f"--size: {workload.name} takes {len(workload.size)} numbers")
    if options.in_process:
        if len(workloads) > 1:
            parser.error("--in-process takes one workload, because a process has one peak")
        options.packages, options.runs, options.threads = ["pybiddy"], 1, options.threads[-1:]
    return workloads, options


def _jobs(workload: Workload, options: argparse.Namespace) -> list[Job]:
    size = tuple(options.size or workload.size)
    jobs = []
    for package, best in {"pybiddy": {}, **workload.peers}.items():
        if package in options.packages:
            chosen = {name: value for owner, name, value in options.set if owner == package}
            for threads in sorted(set(options.threads)) if PACKAGES[package].threaded else [1]:
                jobs.append(Job(workload.name, package, size, threads, {**best, **chosen}))
    return jobs


def _run(jobs: list[Job], options: argparse.Namespace) -> report.Runs:
    """Take turns, reversing each round, so that a drifting machine favours nobody.

    A package that fails is reported and left out of the result.
    """
    runs: dict[str, list[Measurement]] = {job.label: [] for job in jobs}
    for turn in range(options.runs):
        for job in reversed(jobs) if turn % 2 else jobs:
            if job.label not in runs:
                continue
            try:
                runs[job.label].append(
                    measure(job)
                    if options.in_process
                    else measure_apart(job, options.timeout, options.max_memory << 30)
                )
            except RunError as error:
                print(f"{job.workload} failed on {job.label}: {error}", file=sys.stderr)
                del runs[job.label]
    return runs


def main(arguments: list[str] | None = None) -> int:
    workloads, options = _parse(arguments)
    groups: dict[str, dict[str, report.Ratios]] = {}
    status = 0
    print(report.HEADER, flush=True)
    for workload in workloads:
        if workload.file and not workload.file.is_file():
            print(f"{workload.name} is left out: there is no {workload.file}", file=sys.stderr)
            continue
        jobs = _jobs(workload, options)
        if "abc" in workload.peers and not shutil.which("berkeley-abc"):
            print(f"{workload.name} has no peer: berkeley-abc is not installed", file=sys.stderr)
            jobs = [job for job in jobs if job.package != "abc"]
        runs = _run(jobs, options)
        for package, measured in runs.items():
            print(report.row(workload.name, package, measured), flush=True)
        answers = {package: [run.answer for run in runs[package]] for package in runs}
        if not report.agree([answer for each in answers.values() for answer in each]):
            print(f"{workload.name}: the answers differ: {answers}", file=sys.stderr)
            status = 1
        elif len(runs) < len(jobs):
            status = 1
        elif ratios := report.ratios(runs):
            groups.setdefault(workload.group, {})[workload.name] = ratios
    if groups:
        print(f"\n{report.summary(groups)}")
    return status


if __name__ == "__main__":
    sys.exit(main())
