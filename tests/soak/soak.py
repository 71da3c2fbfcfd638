"""Shows whether the server's memory stays flat while its sessions come and go."""

import argparse
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import ExitStack
from types import SimpleNamespace

import users
from environment import BIN

MOST_GROWTH = 1.05  # Of the last third's median over the middle third's.


def main():
    parser = argparse.ArgumentParser(prog="./dev soak", description=__doc__)
    parser.add_argument("--minutes", type=float, default=20)
    minutes = parser.parse_args().minutes
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        command = [BIN / "milieu-server", "--store", f"{folder}/store.db"]
        command += "--grpc 127.0.0.1:0 --http 127.0.0.1:0 --log-level warning".split()
        command += "--sleep-after 1 --checkpoint-interval 5".split()
        process = stack.enter_context(
            subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        )
        stack.callback(process.terminate)
        address = dict(process.stdout.readline().split() for _ in range(2))
        server = SimpleNamespace(grpc=address["grpc"], http=address["http"].rstrip("/"))
        crowd = users.Crowd(server)
        pool = stack.enter_context(ThreadPoolExecutor(len(users.ALL)))
        stack.callback(crowd.over.set)
        running = [pool.submit(user, crowd) for user in users.ALL]

        samples = []
        for second in range(1, round(60 * minutes) + 1):
            for ended in wait(running, 1, FIRST_EXCEPTION).done:
                ended.result()
            samples.append(
                users.metrics(server)["process_resident_memory_bytes"] / 2**20
            )
            if second % 60 == 0:
                median = statistics.median(samples[-60:])
                print(f"minute {second // 60:3}: {median:6.1f} MiB", flush=True)
        crowd.over.set()
        for user in running:
            user.result()

    third = len(samples) // 3
    middle, last = (
        statistics.median(samples[start:][:third]) for start in (third, 2 * third)
    )
    print(
        ", ".join(f"{count:,} {what}" for what, count in sorted(crowd.counts.items()))
    )
    print(f"middle third {middle:.1f} MiB, last {last:.1f} MiB: x {last / middle:.3f}")
    return 0 if last / middle <= MOST_GROWTH else 1


if __name__ == "__main__":
    sys.exit(main())
