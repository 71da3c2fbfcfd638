"""The gRPC channel to a server, with authentication, timeouts and retries."""

import os
import time
from collections.abc import Mapping
from typing import Any, TypeAlias

import grpc
from google.protobuf import json_format, symbol_database
from google.protobuf.message import Message

from milieu.v1 import service_pb2

SERVICE = service_pb2.DESCRIPTOR.services_by_name["MilieuService"]
MESSAGES: Any = symbol_database.Default()
RETRY_INTERVAL = 0.1  # s
LONG_TIMEOUT = 600.0  # s
# The silence after which a call pings the server, and the time to answer the ping.
KEEPALIVE_MS = 10_000
# These calls build or step a world, so they get LONG_TIMEOUT.
LONG_CALLS = {"CreateSession", "ForkSession", "ResetSession", "Step"}

Fields: TypeAlias = Mapping[str, Any] | Message


class MilieuError(Exception):
    """A failed call. `code` is the name of the gRPC status, such as "NOT_FOUND"."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.code}: {self.message}"


def fill(message: Message, fields: Fields) -> Any:
    """Sets a message's fields from their JSON form. None leaves a field unset."""
    try:
        return json_format.ParseDict(plain(fields), message)
    except json_format.ParseError as error:
        raise MilieuError("INVALID_ARGUMENT", str(error)) from None


def plain(value: Any) -> Any:
    """Converts messages, tuples, paths and NumPy values in `value` to JSON types."""
    if isinstance(value, Message):
        return json_format.MessageToDict(value)
    if isinstance(value, Mapping):
        return {name: plain(item) for name, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value.tolist() if hasattr(value, "tolist") else value


class RetryLimit:
    """Limits how long a caller keeps retrying while the server is unavailable."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._give_up: float | None = None

    def reset(self) -> None:
        """Restarts the time limit, after the server has answered."""
        self._give_up = None

    def wait_or_raise(self, error: MilieuError) -> None:
        """Waits before a retry, or raises `error` if it must not be retried."""
        if self._give_up is None:
            self._give_up = time.monotonic() + self._seconds
        if error.code != "UNAVAILABLE" or time.monotonic() >= self._give_up:
            raise error from None
        time.sleep(RETRY_INTERVAL)


class Connection:
    """Makes calls to one server, and turns their failures into MilieuError."""

    def __init__(
        self,
        address: str,
        token: str,
        trusted: bytes | None,
        timeout: float,
        reconnect: float,
    ) -> None:
        self.address = address
        self.timeout = timeout
        self.reconnect = reconnect
        self._metadata = [("authorization", f"Bearer {token.strip()}")] if token else []
        target = address.removeprefix("tls://")
        options = [
            # An error message can be long, because it lists every fault.
            ("grpc.max_metadata_size", 1 << 20),
            ("grpc.initial_reconnect_backoff_ms", 100),
            ("grpc.max_reconnect_backoff_ms", 1000),
            ("grpc.keepalive_time_ms", KEEPALIVE_MS),
            ("grpc.keepalive_timeout_ms", KEEPALIVE_MS),
            ("grpc.http2.max_pings_without_data", 0),
            # Newer versions of gRPC take the timeout from this option.
            ("grpc.http2.ping_timeout_ms", KEEPALIVE_MS),
        ]
        if target.startswith(("127.", "localhost:", "[::1]:")):
            options.append(("grpc.enable_http_proxy", 0))
        if target == address:
            self._channel = grpc.insecure_channel(target, options)
        else:
            credentials = grpc.ssl_channel_credentials(trusted)
            self._channel = grpc.secure_channel(target, credentials, options)

    def close(self) -> None:
        self._channel.close()

    def call(self, method: str, fields: Fields) -> Any:
        timeout = LONG_TIMEOUT if method in LONG_CALLS else 0
        try:
            return self._start(
                self._channel.unary_unary, method, fields, max(timeout, self.timeout)
            )
        except grpc.RpcError as error:
            raise self.convert_error(error) from None

    def stream(self, method: str, fields: Fields) -> Any:
        return self._start(self._channel.unary_stream, method, fields, None)

    def convert_error(self, error: Any) -> MilieuError:
        """Converts a grpc.RpcError to a MilieuError."""
        code = error.code().name
        # gRPC cancels calls that reach a stopping server, so CANCELLED is retried too.
        if code not in ("UNAVAILABLE", "CANCELLED"):
            return MilieuError(code, error.details())
        words = f"the server at {self.address} is unavailable ({error.details()})"
        return MilieuError("UNAVAILABLE", words)

    def _start(
        self, kind: Any, method: str, fields: Fields, timeout: float | None
    ) -> Any:
        if method not in SERVICE.methods_by_name:
            raise MilieuError("UNIMPLEMENTED", f"there is no method {method!r}")
        described = SERVICE.methods_by_name[method]
        request, response = (
            MESSAGES.GetSymbol(each.full_name)
            for each in (described.input_type, described.output_type)
        )
        start = kind(
            f"/{SERVICE.full_name}/{method}",
            request.SerializeToString,
            response.FromString,
        )
        return start(fill(request(), fields), timeout=timeout, metadata=self._metadata)
