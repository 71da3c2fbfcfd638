"""Servers on a store."""

import resource
import sqlite3
from contextlib import closing

from environment import PATIENCE
from service import wait_until


class Site:
    """One server after another, on the same store."""

    def __init__(self, start_server, run_server, connect, path):
        self.run_server = run_server
        self.start_server, self.connect, self.path = start_server, connect, path

    def start(self, *flags):
        self.server = self.start_server("--store", self.path, *flags)
        self.stub = self.connect(self.server)
        return self.stub

    def kill(self):
        self.server.process.kill()
        self.server.process.wait(PATIENCE)

    def stop(self):
        self.server.process.terminate()
        assert self.server.process.wait(PATIENCE) == 0
        assert list(self.path.parent.glob(self.path.name + "*")) == [self.path]

    def sql(self, statement):
        with closing(sqlite3.connect(self.path)) as database, database:
            return database.execute(statement).fetchall()

    def limit_files(self, size):
        limits = (size, resource.RLIM_INFINITY)
        resource.prlimit(self.server.process.pid, resource.RLIMIT_FSIZE, limits)

    def refused(self):
        """The message of a server that will not start."""
        result = self.run_server("--store", self.path)
        assert result.returncode == 1
        assert str(self.path) in result.stderr
        return result.stderr


class NatsSite(Site):
    def __init__(self, start_server, run_server, connect, nats):
        super().__init__(start_server, run_server, connect, nats.url)
        self.nats = nats

    def kill(self):
        """Also ends its lease, which the next server would have to wait out."""
        super().kill()
        wait_until(lambda: self.nats.connections() == 0)
        assert self.nats.request("$JS.API.STREAM.PURGE.milieu-lease", {})["success"]

    def stop(self):
        self.server.process.terminate()
        assert self.server.process.wait(PATIENCE) == 0
