"""Headless Chromium, which can reach only the loopback, and a server there for the page's map.

`TSP3OPT` names the binary and `TSP3OPT_MAPLIBRE` the library's file; `.ci/run` sets both.
Screenshots go to the folder that `TSP3OPT_SCREENSHOTS` names, if it is set.
"""

import json
import os
import shutil
import struct
import subprocess
import threading
import zlib
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

FLAGS = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    # WebGL without a graphics card.
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
]
SCREENS = {"phone": (375, 667), "desktop": (1280, 800)}
STYLE = {
    "version": 8,
    "sources": {
        "land": {
            "type": "geojson",
            "data": {"type": "FeatureCollection", "features": []},
            "attribution": "<b>© The land registry</b>",
        }
    },
    "layers": [{"id": "land", "type": "background", "paint": {"background-color": "#dde8d0"}}],
}


def green_tile():
    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    head = chunk(b"IHDR", struct.pack(">IIBBBBB", 1, 1, 8, 2, 0, 0, 0))
    pixel = chunk(b"IDAT", zlib.compress(b"\0\xdd\xe8\xd0"))
    return b"\x89PNG\r\n\x1a\n" + head + pixel + chunk(b"IEND", b"")


class MapServer(BaseHTTPRequestHandler):
    def do_GET(self):
        if self.path.endswith(".js"):
            kind, body = "text/javascript", Path(os.environ["TSP3OPT_MAPLIBRE"]).read_bytes()
            body += b"// altered" if "altered" in self.path else b""
        elif self.path.endswith(".png"):
            kind, body = "image/png", green_tile()
        else:
            kind, body = "application/json", json.dumps(STYLE).encode()
        self.send_response(200)
        self.send_header("Content-Type", kind)
        self.send_header("Access-Control-Allow-Origin", "*")
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def loopback():
    with ThreadingHTTPServer(("127.0.0.1", 0), MapServer) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which("chromium")
    assert chromium, "chromium is not on the path"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=FLAGS)


@pytest.fixture
def plot(tmp_path):
    """Solves a sheet, and returns the page's file and the report."""

    def plot(sheet, *flags):
        (tmp_path / "round.csv").write_text(sheet, encoding="utf-8")
        solve = [os.environ["TSP3OPT"], "solve", "round.csv", "--json", "--plot", "route.html"]
        done = subprocess.run([*solve, *flags], cwd=tmp_path, capture_output=True, check=True)
        return tmp_path / "route.html", json.loads(done.stdout)

    return plot


@pytest.fixture
def visit(browser, loopback, request):
    """Opens a page from its file. `served` maps the URLs in it to paths on the loopback."""
    opened, errors = [], []

    def visit(file, screen="phone", served=None, **options):
        size = dict(zip(["width", "height"], SCREENS[screen], strict=True))
        page = browser.new_context(viewport=size, **options).new_page()
        page.asked = []
        page.on("request", lambda it: it.url.startswith("http") and page.asked.append(it.url))
        page.on("pageerror", lambda error: errors.append(error))
        for pattern, path in (served or {}).items():
            page.route(pattern, from_loopback(path))
        opened.append(page)
        page.goto(file.as_uri())
        return page

    def from_loopback(path):
        return lambda route: route.fulfill(response=route.fetch(url=loopback + path))

    yield visit
    for page in opened:
        if folder := os.environ.get("TSP3OPT_SCREENSHOTS"):
            page.screenshot(path=Path(folder, f"{request.node.name}.png"))
        page.context.close()
    assert not errors
