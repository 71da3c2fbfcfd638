"""Servers under load, and what they take."""

import os
import subprocess
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

from environment import BIN


@contextmanager
def running_server(*flags):
    ports = "--grpc", "127.0.0.1:0", "--http", "127.0.0.1:0"
    command = [BIN / "milieu-server", *ports, "--log-level", "error", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = dict(process.stdout.readline().split() for _ in range(2))
            http = address["http"].rstrip("/")
            yield SimpleNamespace(grpc=address["grpc"], http=http, process=process)
        finally:
            process.kill()


def cpu_seconds(processes):
    fields = (Path(f"/proc/{each.pid}/stat").read_text().split() for each in processes)
    return sum(int(f[13]) + int(f[14]) for f in fields) / os.sysconf("SC_CLK_TCK")


def memory(processes):
    pages = (Path(f"/proc/{each.pid}/statm").read_text().split() for each in processes)
    return sum(int(each[1]) for each in pages) * os.sysconf("SC_PAGE_SIZE")
