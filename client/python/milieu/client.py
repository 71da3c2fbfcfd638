"""The library's entry point: connects to a server and creates sessions on it."""

import os
from typing import Any

from milieu.connection import Connection
from milieu.scenario import Scenario, source_of
from milieu.session import Session
from milieu.v1 import session_pb2


class Client:
    """A connection to one server. A failed call raises MilieuError.

    Args:
        address: HOST:PORT, or tls://HOST:PORT.
        token: The access token, if the server requires one. By default it is
            read from the environment variable MILIEU_TOKEN.
        trusted: The certificates to trust for TLS, in PEM format. By default
            the system's certificates are used.
        actor: The sender's name for this client's commands. The resulting
            events carry it.
        timeout: Seconds to wait for a reply. Calls that build or step a world
            wait at least 10 minutes.
        reconnect: Seconds for which commands and streams keep retrying while
            the server is unavailable. A retry never applies a batch twice, and
            a stream resumes after its last event.
    """

    def __init__(
        self,
        address: str = "127.0.0.1:50051",
        *,
        token: str | None = None,
        trusted: bytes | None = None,
        actor: str = "",
        timeout: float = 20,
        reconnect: float = 0,
    ) -> None:
        if token is None:
            token = os.environ.get("MILIEU_TOKEN", "")
        self._connection = Connection(address, token, trusted, timeout, reconnect)
        self._actor = actor

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._connection.close()

    def create(
        self,
        scenario: Scenario,
        *,
        id: str = "",
        seed: int | None = None,
        paused: bool = False,
        speed: float = 1,
        record: bool = False,
    ) -> Session:
        """Starts a session from a built-in's name, a file, YAML text or a dict.

        An empty `id` lets the server choose one. `seed` overrides the scenario's seed.
        `speed` is in simulated seconds per real second.
        """
        reply = self.call(
            "CreateSession",
            source=source_of(scenario),
            id=id,
            seed=seed,
            clock={"paused": paused, "speed": speed},
            record={} if record else None,
        )
        return self.session(reply.session.id)

    def session(self, id: str) -> Session:
        """Returns a handle to an existing session or recording.

        The server is not contacted. Use frames() on the handle to play a recording.
        """
        return Session(self._connection, id, self._actor)

    def sessions(self) -> list[session_pb2.Session]:
        """Returns the status of every session on the server, in order of id."""
        pages = [self.call("ListSessions")]
        while token := pages[-1].next_page_token:
            pages.append(self.call("ListSessions", page_token=token))
        return [session for page in pages for session in page.sessions]

    def call(self, method: str, /, **fields: Any) -> Any:
        """Makes any unary call of service.proto, and returns its response.

        The keyword arguments are the request's fields, in their JSON form.
        """
        return self._connection.call(method, fields)
