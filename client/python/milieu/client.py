"""The way in: a server, and the sessions on it."""

import os
from typing import Any

from milieu.connection import Connection
from milieu.scenario import Scenario, source_of
from milieu.session import Session
from milieu.v1 import session_pb2


class Client:
    """Talks to a server. A failed call raises MilieuError.

    Args:
        address: HOST:PORT, or tls://HOST:PORT.
        token: For a server that asks for one; by default MILIEU_TOKEN.
        trusted: For TLS, certificates in PEM; by default the system's.
        actor: The name that events show as the cause of its commands.
        timeout: Seconds to wait for a reply; 10 minutes to build or step a world.
        reconnect: Seconds for which commands and streams keep trying to reach
            a server that has gone. Nothing is then lost or applied twice.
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
        """Starts a session from a built-in's name, a file, YAML text or a dict."""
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
        """A session that exists, or a recording to take frames() of."""
        return Session(self._connection, id, self._actor)

    def sessions(self) -> list[session_pb2.Session]:
        pages = [self.call("ListSessions")]
        while token := pages[-1].next_page_token:
            pages.append(self.call("ListSessions", page_token=token))
        return [session for page in pages for session in page.sessions]

    def call(self, method: str, /, **fields: Any) -> Any:
        """Makes any unary call of service.proto, with fields as in JSON."""
        return self._connection.call(method, fields)
