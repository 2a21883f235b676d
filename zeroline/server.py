"""Serving with waitress."""

import errno
import logging
import socket
import sys
import webbrowser

from waitress.server import create_server

from solver import Refusal
from zeroline import limits
from zeroline.factory import create_app
from zeroline.language import _
from zeroline.library import THREADS

_WINDOWS_PORT_ERRORS = (10013, 10048)


def _listener(host: str, port: int) -> socket.socket:
    """Bound here rather than by waitress, whose SO_REUSEADDR would let Windows share a port that is in use."""
    try:
        return socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET, backlog=1024
        )
    except (OSError, OverflowError) as fault:
        if getattr(fault, "errno", None) in (errno.EADDRINUSE, *_WINDOWS_PORT_ERRORS):
            raise Refusal("port_in_use", port=str(port), other=str(port + 1)) from None
        raise Refusal("cannot_listen", text=f"{host}:{port}") from None


def serve(host: str, port: int, prefix: str, open_browser: bool) -> None:
    listener, prefix = _listener(host, port), prefix.strip("/")
    prefix = f"/{prefix}" if prefix else ""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a queue is normal when a class presses Next together
    server = create_server(
        create_app(),
        sockets=[listener],
        threads=THREADS,
        url_prefix=prefix,
        ident="Zeroline",
        connection_limit=450 if sys.platform == "win32" else 900,  # select() on Windows takes 512 sockets
        asyncore_use_poll=True,
        channel_timeout=60,
        max_request_header_size=limits.TOKEN_LENGTH + 100_000,
        max_request_body_size=32 * limits.BODY_BYTES,  # up to here, a body that is too large gets our own message
        trusted_proxy="127.0.0.1",
        trusted_proxy_headers={"x-forwarded-proto"},
    )
    name = "127.0.0.1" if host == "0.0.0.0" else f"[{host}]" if ":" in host else host
    address = f"http://{name}:{listener.getsockname()[1]}{prefix}/"
    print(_("Zeroline is running at {address} (Ctrl-C stops it)", address=address), flush=True)
    if open_browser:
        webbrowser.open(address)
    server.run()  # returns on Ctrl-C
    print(_("Zeroline has stopped."))
