"""A proxy in front of the local Bot API. It relays to that one port of loopback, whatever it is asked for."""

import select
import socket
import threading
from contextlib import suppress
from socketserver import BaseRequestHandler, ThreadingTCPServer
from typing import Any, Literal, Self
from urllib.parse import urlsplit


class LocalProxy(ThreadingTCPServer):
    """A context manager. While it `stalls`, it never answers a handshake."""

    daemon_threads = True
    request_queue_size = 128

    def __init__(self, api_url: str, kind: Literal["socks5", "http"] = "socks5") -> None:
        super().__init__(("127.0.0.1", 0), _Relay)
        self.api_url, self.kind = api_url, kind
        self.url = f"{kind}://127.0.0.1:{self.server_address[1]}"
        self.stalls = False
        self.stalled = self.relayed = 0

    def __enter__(self) -> Self:
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()
        return self

    def __exit__(self, *exception: object) -> None:
        self.shutdown()
        self.server_close()


class _Relay(BaseRequestHandler):
    server: Any

    def handle(self) -> None:
        proxy, client = self.server, self.request
        with suppress(OSError):
            if proxy.stalls:
                proxy.stalled += 1
                while client.recv(256):
                    pass
                return
            if proxy.kind == "socks5":
                client.recv(16)
                client.sendall(b"\x05\x00")
                client.recv(262)
                client.sendall(b"\x05\x00\x00\x01\x7f\x00\x00\x01\x00\x00")
            proxy.relayed += 1
            with socket.create_connection(("127.0.0.1", urlsplit(proxy.api_url).port or 0)) as api:
                while data := (source := select.select([client, api], [], [])[0][0]).recv(65536):
                    (api if source is client else client).sendall(data.replace(f" {proxy.api_url}/".encode(), b" /", 1))
