"""Measures a server's CPU time and memory at a usual size and at ten times that, for
every list in a scenario, every command and every call. Fails if a cost grows more
than 15 times. Then measures many sessions, and the delays of a large checkpoint."""

import argparse
import json
import statistics
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import grpc
from growth_cases import CASES, Case, Stub, crowd, subjects
from milieu.v1.service_pb2_grpc import MilieuServiceStub
from processes import cpu_seconds, running_server
from service import attitude, call, create, metrics, step

MAX_RATIO = 15
# A case runs again while it is near the limit, since noise only adds to a cost.
MIN_ROUNDS, MAX_ROUNDS, NEAR_RATIO = 2, 8, 13
# The allocator takes memory in steps, so that less than this cannot be measured.
LEAST_MIB = 2.0


@dataclass
class Server:
    running: Any
    stub: Stub

    def cpu(self) -> float:
        """The CPU seconds of all threads, once they have come to rest."""
        clock = (~self.running.process.pid << 3) | 2  # As clock_getcpuclockid().
        last = -1.0
        while (now := time.clock_gettime(clock)) > last + 50e-6:
            last = now
            time.sleep(0.005)
        return now

    def peak_mib(self) -> float:
        status = Path(f"/proc/{self.running.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024

    def clear(self) -> None:
        for session in call(self.stub, "ListSessions").sessions:
            call(self.stub, "DeleteSession", session=session.id)
        for recording in call(self.stub, "ListRecordings").recordings:
            call(self.stub, "DeleteRecording", recording=recording.id)


@contextmanager
def serving(*flags: object) -> Iterator[Server]:
    with running_server(*flags) as running:
        options = [("grpc.enable_http_proxy", 0)]
        with grpc.insecure_channel(running.grpc, options) as channel:
            yield Server(running, MilieuServiceStub(channel))


def measure(case: Case) -> tuple[list[float], list[float]]:
    """The least CPU seconds at each size, and the peak MiB above an idle server."""
    seconds: list[list[float]] = [[], []]
    mib = []
    with serving("--max-command-rate", "1000000000") as server:
        create(server.stub)
        step(server.stub)
        server.clear()
        idle = server.peak_mib()
        for done in range(1, MAX_ROUNDS + 1):
            for size, samples in zip(case.sizes, seconds):
                action = case.job(server.stub, size)
                before = server.cpu()
                action()
                samples.append(server.cpu() - before)
                if done == 1:
                    mib.append(max(server.peak_mib() - idle, LEAST_MIB))
                server.clear()
            usual, large = min(seconds[0]), min(seconds[1])
            if done >= MIN_ROUNDS and (case.routes or large < NEAR_RATIO * usual):
                break
    return [usual, large], mib


def check_growth(cases: list[Case]) -> list[str]:
    """Prints a row for each case, and returns what failed."""
    failures = []
    print(f"{'':42}{'size':>15}{'CPU, ms':>18}{'ratio':>7}{'MiB':>14}{'ratio':>7}")
    for case in cases:
        try:
            seconds, mib = measure(case)
        except grpc.RpcError as error:
            failures.append(f"{case.name} was refused: {error.details()}")
            continue
        cpu_ratio, memory_ratio = seconds[1] / seconds[0], mib[1] / mib[0]
        print(
            f"{case.name:42}{case.sizes[0]:7}{case.sizes[1]:8}"
            f"{seconds[0] * 1000:9.2f}{seconds[1] * 1000:9.2f}{cpu_ratio:7.1f}"
            f"{mib[0]:7.1f}{mib[1]:7.1f}{memory_ratio:7.1f}"
            + ("  (routes)" if case.routes else ""),
            flush=True,
        )
        if (ratio := max(cpu_ratio, memory_ratio)) > MAX_RATIO and not case.routes:
            failures.append(f"{case.name} grows {ratio:.1f} times")
    return failures


def measure_sessions(folder: Path, paused: bool, count: int = 1000) -> None:
    def start(_: int) -> None:
        source = {"builtin": "quarrel"}
        call(server.stub, "CreateSession", source=source, clock={"paused": paused})

    def are_back() -> bool:
        sessions = call(server.stub, "ListSessions").sessions
        return len(sessions) == count and not any(s.recovering for s in sessions)

    def report(what: str) -> None:
        seconds = time.monotonic() - began
        cpu, mib = cpu_seconds([server.running.process]), server.peak_mib()
        print(
            f"  {what}: {seconds:.1f} s, {cpu:.1f} s of CPU, {mib:.0f} MiB", flush=True
        )

    state = "paused" if paused else "running"
    print(f"\n{count:,} {state} quarrels with a store (target: 3 s and 150 MiB)")
    store = "--store", folder / f"{state}.db"
    with serving(*store) as server, ThreadPoolExecutor(8) as callers:
        began = time.monotonic()
        list(callers.map(start, range(count)))
        report("created")
    began = time.monotonic()
    with serving(*store) as server:
        while not are_back():
            time.sleep(0.1)
        report("recovered after a kill")


def measure_checkpoints(folder: Path, seconds: float = 5) -> None:
    def round_trips(session: str) -> list[float]:
        times = []
        batch = {"session": session, "commands": [attitude(0.5, "p1", "p2")]}
        while (began := time.monotonic()) < end:
            call(server.stub, "SendCommands", **batch)
            times.append(1000 * (time.monotonic() - began))
            time.sleep(0.005)
        return times

    def checkpoints() -> float:
        return float(metrics(server.running)["milieu_checkpoint_pause_seconds_count"])

    print("\nA command's round trip beside 100,000 characters, with a store")
    print("(target: checkpoints add at most 100 ms, and nothing to another session)")
    for interval in ("86400", "1"):
        flags = "--store", folder / f"{interval}.db", "--checkpoint-interval", interval
        with serving(*flags) as server, ThreadPoolExecutor(2) as callers:
            create(server.stub, json.dumps(crowd(100_000)), id="large")
            create(server.stub, json.dumps(crowd(2)), id="other")
            call(server.stub, "Step", session="large")
            server.cpu()
            before, end = checkpoints(), time.monotonic() + seconds
            results = list(callers.map(round_trips, ("large", "other")))
            print(f"  with {checkpoints() - before:.0f} checkpoints of both sessions:")
        for name, times in zip(("its own session", "another session"), results):
            median, worst = statistics.median(times), max(times)
            print(f"    {name}: median {median:.1f} ms, worst {worst:.1f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench-growth", description=__doc__)
    parser.add_argument(
        "words",
        nargs="*",
        metavar="WORD",
        help="run only the cases with one of these in their name; "
        "`hosting` names the sessions and the checkpoint",
    )
    words = parser.parse_args().words
    cases = [c for c in CASES if not words or any(word in c.name for word in words)]
    if not cases and "hosting" not in words:
        parser.error("no case has such a name")
    covered = {case.subject for case in CASES}
    failures = [f"{name} has no case" for name in subjects() if name not in covered]
    if cases:
        failures += check_growth(cases)
    if not words or "hosting" in words:
        with tempfile.TemporaryDirectory() as folder:
            measure_sessions(Path(folder), paused=True)
            measure_sessions(Path(folder), paused=False)
            measure_checkpoints(Path(folder))
    if failures:
        raise SystemExit("\n" + "\n".join(failures))


if __name__ == "__main__":
    main()
