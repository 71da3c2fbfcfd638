"""Shows whether the server's memory stays flat while its sessions come and go."""

import argparse
import statistics
import sys
import tempfile
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import ExitStack

import users
from processes import running_server

MOST_GROWTH = 1.05  # Of the last third's median over the middle third's.


def main():
    parser = argparse.ArgumentParser(prog="./dev soak", description=__doc__)
    parser.add_argument("--minutes", type=float, default=20)
    minutes = parser.parse_args().minutes
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        flags = "--sleep-after 1 --checkpoint-interval 5".split()
        server = stack.enter_context(
            running_server("--store", f"{folder}/store.db", *flags)
        )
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
