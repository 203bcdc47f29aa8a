"""The preview over HTTP, for this machine's browser and for no other site that it has open."""

import contextlib
import os
import socket
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import PurePosixPath
from threading import Thread

import uvicorn
from starlette.applications import Starlette
from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from reportgen.building.preview.session import Preview
from reportgen.core.errors import SystemFault

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8350
_PATIENCE = 20  # s for which a page's question waits for news
_TYPES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".svg": "image/svg+xml",
    ".ttf": "font/ttf",
    ".pdf": "application/pdf",
}
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'none'",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
# A user's SVG, opened on its own, would otherwise be a page of ours with scripts of its own.
_INERT = {"Content-Security-Policy": "sandbox; default-src 'none'; style-src 'unsafe-inline'"}


@contextlib.contextmanager
def serving(preview: Preview, port: int | None = None) -> Iterator[str]:
    """Answer in another thread meanwhile. Gives the page's address."""
    with _listener(port) as listener:
        port = listener.getsockname()[1]
        app = _guarded(_application(preview), port)
        config = uvicorn.Config(app, ws="none", lifespan="off", log_config=None, access_log=False)
        server = uvicorn.Server(config)
        thread = Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        try:
            yield f"http://{LOOPBACK}:{port}/"
        finally:
            preview.close()
            server.should_exit = True
            thread.join(timeout=2)


def _listener(port: int | None) -> socket.socket:
    """Without a port, the usual one, so that an open tab finds the next preview; else any."""
    try:
        return socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listener(0)
        reason = os.strerror(error.errno or 0)
        raise SystemFault(f"port {port}: {reason}; give another with --port") from None


def _application(preview: Preview) -> Starlette:
    def page(request: Request) -> Response:
        return HTMLResponse(preview.status.edition.html)

    def status(request: Request) -> Response:
        seen = request.query_params.get("seen", "")
        return JSONResponse(preview.status_after(seen, _PATIENCE).to_json())

    def pdf(request: Request) -> Response:
        return JSONResponse({"problems": [asdict(problem) for problem in preview.make_pdf()]})

    def file(request: Request) -> Response:
        address = request.path_params["address"]
        if (content := preview.file(address, request.url.query)) is None:
            return PlainTextResponse("The report has no such file.", 404)
        suffix = PurePosixPath(address).suffix
        return Response(content, 200, _INERT if suffix == ".svg" else {}, _TYPES.get(suffix))

    routes = [Route("/", page), Route("/status", status), Route("/pdf", pdf, methods=["POST"])]
    return Starlette(routes=[*routes, Route("/{address:path}", file)])


def _guarded(app: ASGIApp, port: int) -> ASGIApp:
    async def guard(scope: Scope, receive: Receive, send: Send) -> None:
        async def sent(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        refusal = PlainTextResponse(f"Open http://{LOOPBACK}:{port}/ itself.", 403)
        await (app if _is_ours(scope, port) else refusal)(scope, receive, sent)

    return guard


def _is_ours(scope: Scope, port: int) -> bool:
    """Another site may give its own name our address, or send a form here, or only link here."""
    headers, suffix = Headers(scope=scope), "" if port == 80 else f":{port}"
    host = headers.get("host", "").lower()
    if host not in (LOOPBACK + suffix, "localhost" + suffix):
        return False
    if scope["method"] not in ("GET", "HEAD"):
        return headers.get("origin") == f"http://{host}"
    followed_link = scope["path"] == "/" and headers.get("sec-fetch-dest") == "document"
    return followed_link or headers.get("sec-fetch-site", "none") in ("none", "same-origin")
