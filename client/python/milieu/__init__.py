"""A client library for Milieu servers. `milieu.v1` has the protobuf messages."""

from milieu.client import Client
from milieu.connection import MilieuError
from milieu.frames import Frame
from milieu.session import Session
from milieu.subscription import Subscription

__all__ = ["Client", "Frame", "MilieuError", "Session", "Subscription"]
