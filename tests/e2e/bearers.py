"""A server that asks for tokens, and stubs that carry one."""

import functools
import signal

from service import call

ADMINISTRATOR = "secret-of-the-administrator"
DIRECTOR = "secret-of-the-director"


class Bearer:
    """A stub that sends a token with every call."""

    def __init__(self, stub, token):
        self.stub, self.token = stub, token

    def __getattr__(self, method):
        metadata = [("authorization", f"Bearer {self.token}")]
        return functools.partial(getattr(self.stub, method), metadata=metadata)


class Guarded:
    def __init__(self, start_server, connect, folder, *flags):
        self.file = folder / "tokens"
        self.file.write_text(f"administrator {ADMINISTRATOR}\ndirector {DIRECTOR}\n")
        self.server = start_server("--tokens", self.file, *flags)
        self.stub = connect(self.server)
        self.administrator = Bearer(self.stub, ADMINISTRATOR)
        self.director = Bearer(self.stub, DIRECTOR)

    def invite(self, role="PARTICIPANT", **fields):
        """A stub with the director's invitation to "s"."""
        fields = {"session": "s", "role": f"ACCESS_ROLE_{role}", **fields}
        return Bearer(self.stub, call(self.director, "CreateToken", **fields).token)

    def revoke_director(self):
        self.file.write_text(f"administrator {ADMINISTRATOR}\n")
        self.server.process.send_signal(signal.SIGHUP)
