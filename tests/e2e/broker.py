"""Debian's ActiveMQ on loopback, and JMS clients of it."""

import socket
import subprocess
from contextlib import ExitStack
from pathlib import Path

from cli_driver import next_line
from service import wait_until

HOME = Path("/usr/share/activemq")
JARS = "activemq-client geronimo-jms_1.1_spec geronimo-j2ee-management-1.1-spec"
JARS += " hawtbuf slf4j-api"
JAVA = ["java", "-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
CONFIGURATION = """
<beans xmlns="http://www.springframework.org/schema/beans"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://www.springframework.org/schema/beans
    http://www.springframework.org/schema/beans/spring-beans-2.0.xsd
    http://activemq.apache.org/schema/core
    http://activemq.apache.org/schema/core/activemq-core.xsd">
  <broker xmlns="http://activemq.apache.org/schema/core" brokerName="test"
    useJmx="false" persistent="false">
    <transportConnectors>
      <transportConnector name="openwire" uri="tcp://{0}"/>
      <transportConnector name="stomp" uri="stomp://{1}"/>
    </transportConnectors>
  </broker>
</beans>
"""


def free_addresses(count):
    with ExitStack() as stack:
        listeners = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
        return [
            f"127.0.0.1:{stack.enter_context(each).getsockname()[1]}"
            for each in listeners
        ]


def listens(address):
    host, port = address.split(":")
    with socket.socket() as probe:
        return probe.connect_ex((host, int(port))) == 0


class Broker:
    def __init__(self, folder):
        self.folder = folder
        self.openwire, self.stomp = free_addresses(2)
        self.peers = []
        (folder / "activemq.xml").write_text(
            CONFIGURATION.format(self.openwire, self.stomp)
        )
        self.start()

    def start(self):
        folders = [f"-Dactivemq.{n}={self.folder}" for n in ("base", "conf", "data")]
        program = f"-Dactivemq.home={HOME}", "-jar", HOME / "bin" / "activemq.jar"
        self.process = subprocess.Popen(
            [
                *JAVA,
                *folders,
                *program,
                "start",
                f"xbean:file:{self.folder}/activemq.xml",
            ],
            stdout=subprocess.DEVNULL,
        )
        wait_until(lambda: listens(self.openwire) and listens(self.stomp))

    def kill(self):
        for process in [self.process, *self.peers]:
            with process:
                process.kill()
        self.peers = []

    def peer(self, *topics):
        jars = ":".join(str(HOME / "lib" / f"{name}.jar") for name in JARS.split())
        source = Path(__file__).with_name("JmsPeer.java")
        command = [*JAVA, "-cp", jars, source, f"tcp://{self.openwire}", *topics]
        pipe = subprocess.PIPE
        self.peers.append(subprocess.Popen(command, stdin=pipe, stdout=pipe, bufsize=0))
        return Peer(self.peers[-1])


class Peer:
    def __init__(self, process):
        self.process = process
        assert self.next() == "ready"

    def next(self):
        line = next_line(self.process).decode()
        assert line.endswith("\n") and not line.startswith("FAULT"), line
        return line[:-1]

    def until(self, start):
        """The messages up to and with the first that starts like this."""
        messages = [self.next()]
        while not messages[-1].startswith(start):
            messages.append(self.next())
        return messages

    def send(self, line):
        self.process.stdin.write(line.encode() + b"\n")
