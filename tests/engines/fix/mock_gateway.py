"""A gateway on loopback that a test can make misbehave. It shares no framing or session code with rule731."""

import contextlib
import json
import shlex
import socket
import sys
import threading

from examples.fix.gateway import Gateway
from reference_engine import ReferenceEngine


class Drop(Exception):
    """Raised by a hook to close the connection without a word."""


def frame(message, length_error=0, checksum_error=0):
    body = "".join(f"{tag}={value}\x01" for tag, value in message.items()).encode()
    head = b"8=FIX.4.2\x019=%d\x01" % (len(body) + length_error)
    return head + body + b"10=%03d\x01" % ((sum(head + body) + checksum_error) % 256)


def messages_from(connection):
    buffer = b""
    while data := connection.recv(65_536):
        buffer += data
        while (end := buffer.find(b"\x0110=")) >= 0 and len(buffer) >= end + 8:
            raw, buffer = buffer[: end + 8], buffer[end + 8 :]
            fields = (field.split("=", 1) for field in raw.decode().split("\x01")[:-1])
            yield raw, {int(tag): value for tag, value in fields}


class Server:
    """Serves one connection at a time on a free loopback port."""

    def __init__(self, tls=None):
        self._tls = tls
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        self.stopped = threading.Event()

    def __enter__(self):
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *error):
        self.stopped.set()
        with contextlib.suppress(OSError):
            self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()

    def _accept(self):
        while not self.stopped.is_set():
            with contextlib.suppress(OSError, Drop), self._listener.accept()[0] as plain:
                plain.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                with self._tls.wrap_socket(plain, server_side=True) if self._tls else plain as connection:
                    self.serve(connection)


class MockGateway(Server):
    """The reference engine behind two hooks.

    `intercept(message)` returns true if it has dealt with a message. `rewrite(reports)` returns what to send.
    """

    def __init__(self, tls=None):
        super().__init__(tls)
        self.venue = Gateway(ReferenceEngine())
        self.received = []
        self.intercept = lambda message: False
        self.rewrite = lambda reports: reports
        self.number = 0

    def serve(self, connection):
        self.connection = connection
        for _, message in messages_from(connection):
            self.received.append(message)
            if not self.intercept(message):
                self.answer(message)

    def answer(self, message):
        if message[35] == "A":
            self.number = 0
            self.send({35: "A", 98: 0, 108: message[108], 141: "Y"})
        elif message[35] == "1":
            self.send_reports()
            self.send({35: "0", 112: message[112]})
        elif message[35] == "5":
            self.send({35: "5"})
        elif self.venue.receive(message):
            self.send_reports()

    def send_reports(self):
        reports, self.venue.outbox = self.venue.outbox, []
        for report in self.rewrite(reports) if reports else ():
            self.send(report)

    def stamped(self, message):
        self.number += 34 not in message
        header = {35: message[35], 49: "VENUE", 56: "RULE731", 34: self.number, 52: "20250102-15:00:00"}
        return header | message

    def send(self, message):
        self.connection.sendall(message if isinstance(message, bytes) else frame(self.stamped(message)))

    def sent_by_rule731(self, kind):
        return [message for message in self.received if message[35] == kind]


class LossyProxy(Server):
    """Stands before a real gateway, and loses each message, in either direction, that `loses` picks."""

    def __init__(self, gateway_port, loses):
        super().__init__()
        self._gateway_port, self._loses = gateway_port, loses
        self.seen = []

    def serve(self, connection):
        with socket.create_connection(("127.0.0.1", self._gateway_port)) as gateway:
            gateway.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            back = threading.Thread(target=self._carry, args=(gateway, connection), daemon=True)
            back.start()
            self._carry(connection, gateway)
            back.join()

    def _carry(self, source, target):
        with contextlib.suppress(OSError):
            for raw, message in messages_from(source):
                self.seen.append(message)
                if not self._loses(message):
                    target.sendall(raw)
        with contextlib.suppress(OSError):
            target.shutdown(socket.SHUT_WR)


class SideDoor(Server):
    """The side channel of a gateway that lives in the test's own process."""

    PROGRAM = (
        "import socket, sys\n"
        "door = socket.create_connection(('127.0.0.1', int(sys.argv[1]))).makefile('rw')\n"
        "for line in sys.stdin: door.write(line); door.flush(); print(door.readline(), end='', flush=True)"
    )

    def __init__(self, gateway):
        super().__init__()
        self._gateway = gateway
        self.channel = {"command": shlex.join([sys.executable, "-S", "-c", self.PROGRAM, str(self.port)])}

    def serve(self, connection):
        for line in connection.makefile("rb"):
            connection.sendall(json.dumps(self._gateway.venue.control(json.loads(line))).encode() + b"\n")
