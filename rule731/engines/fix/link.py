"""The TCP connection to a gateway, with or without TLS."""

import selectors
import socket
import ssl
import threading
import time
from contextlib import suppress

from rule731.engines.fix.settings import Settings, Tls
from rule731.errors import EngineError


class Link:
    """One thread may send while another waits to receive."""

    def __init__(self, settings: Settings, timeout: float) -> None:
        self._socket = _open(settings, timeout)
        self._timeout = timeout
        self._lock = threading.Lock()
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._socket, selectors.EVENT_READ)

    def send(self, data: bytes) -> None:
        """Writes all of the data."""
        with self._lock:
            try:
                self._socket.settimeout(self._timeout)
                self._socket.sendall(data)
            except TimeoutError:
                raise EngineError(f"the gateway did not read its input for {self._timeout:g} s") from None
            except OSError as error:
                raise _lost(error) from None

    def receive(self, until: float) -> bytes:
        """Some bytes, or none if that moment comes first."""
        while (left := until - time.monotonic()) > 0:
            with self._lock:
                try:
                    self._socket.setblocking(False)
                    if data := self._socket.recv(65_536):
                        return data
                    raise EngineError("the gateway closed the connection")
                except (BlockingIOError, ssl.SSLWantReadError, ssl.SSLWantWriteError):
                    pass
                except OSError as error:
                    raise _lost(error) from None
            self._selector.select(left)
        return b""

    def close(self, until: float) -> None:
        """Hangs up, and waits until then for the gateway to do so too, and so be ready for another Logon."""
        try:
            with suppress(EngineError, OSError):
                self._socket.shutdown(socket.SHUT_WR)
                while self.receive(until):
                    pass
        finally:
            self._selector.close()
            self._socket.close()


def _open(settings: Settings, timeout: float) -> socket.socket:
    file = settings.file
    # The guard lets `localhost` through, so no resolver may say what it means.
    host = "127.0.0.1" if file.host.lower() == "localhost" else file.host
    try:
        connection = socket.create_connection((host, file.port), timeout)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        if settings.tls is None:
            return connection
        name = file.tls.server_name if isinstance(file.tls, Tls) else None
        with connection:
            return settings.tls.wrap_socket(connection, server_hostname=name or file.host)
    except ssl.SSLCertVerificationError as error:
        raise EngineError(f"the gateway's certificate is not trusted: {error.verify_message}") from None
    except (OSError, ValueError) as error:
        raise EngineError(f"cannot connect to {file.host} port {file.port}: {error}") from None


def _lost(error: OSError) -> EngineError:
    return EngineError(f"the gateway closed the connection ({error.strerror})")
