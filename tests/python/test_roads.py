"""The keywords for roads, against a stand-in for OSRM on the loopback."""

import itertools
import json
import logging
import pickle
import socket
import ssl
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pandas as pd
import pytest
from support import DATA, command, length, optimum

import tsp3opt

FRAME = pd.read_csv(DATA / "stops.csv").head(7)
PLACES = list(zip(FRAME.lon, FRAME.lat, strict=True))


def metres(a, b):
    return round(1e5 * (abs(a[0] - b[0]) + abs(a[1] - b[1])))


def seconds(a, b):
    return (metres(a, b) + 4500 * (b[0] > a[0] and b[1] > a[1])) / 10


TIMES = np.array([[seconds(a, b) for b in PLACES] for a in PLACES])


class Router(BaseHTTPRequestHandler):
    """The profile chooses a fault."""

    def do_GET(self):
        *_, service, _, profile, places = self.path.partition("?")[0].split("/")
        stops = [tuple(map(float, place.split(","))) for place in places.split(";")]
        legs = list(itertools.pairwise(stops))
        if profile == "stalling":
            self.rfile.read()
            return
        if service == "table":
            reply = {
                key: [[measure(a, b) for b in stops] for a in stops]
                for key, measure in [("durations", seconds), ("distances", metres)]
            }
            for row in reply["durations"] if profile == "island" else []:
                row[2] = None
        elif profile == "streetless":
            reply = {"code": "NoRoute"}
        else:
            line = [stops[0], *(point for a, b in legs for point in [(b[0], a[1]), b])]
            legs = [{"duration": seconds(*leg), "distance": metres(*leg)} for leg in legs]
            reply = {"routes": [{"geometry": {"coordinates": line}, "legs": legs}]}
        self.send_response(200)
        body = json.dumps({"code": "Ok", **reply}).encode()
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


def serve(context=None):
    with ThreadingHTTPServer(("127.0.0.1", 0), Router) as server:
        if context:
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield f"http{'s' if context else ''}://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture
def router():
    yield from serve()


@pytest.fixture
def secure_router(tmp_path):
    request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
    files = "-keyout key.pem -out certificate.pem -addext subjectAltName=IP:127.0.0.1"
    line = f"{request} {files} -addext basicConstraints=critical,CA:FALSE"
    subprocess.run(line.split(), cwd=tmp_path, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "certificate.pem", tmp_path / "key.pem")
    yield from serve(context)


def test_a_router_gives_the_fastest_route_with_its_legs_and_streets(router):
    result = tsp3opt.solve(FRAME, router=router, start="Depot")
    legs = list(itertools.pairwise(PLACES[stop] for stop in [*result.tour, 0]))
    assert (result.length, result.unit) == (pytest.approx(optimum(TIMES)), "s")
    assert result.leg_times == [seconds(*leg) for leg in legs]
    assert result.travel_distance == sum(result.leg_distances) == sum(metres(*leg) for leg in legs)
    assert result.streets == [[a[::-1], (a[1], b[0]), b[::-1]] for a, b in legs]
    assert pickle.loads(pickle.dumps(result)) == result

    points = FRAME[["lat", "lon"]].to_numpy()
    (many,) = tsp3opt.solve_many([points], router=router, metric="great-circle")
    assert many.streets == result.streets
    with pytest.raises(ValueError, match='give metric="great-circle"'):
        tsp3opt.solve([(0, 0), (3, 4)], router=router)


def test_the_files_are_the_commands(router, tmp_path):
    stops = DATA / "stops.csv"
    keywords = {"router": router, "table": "distances", "tiles": "none", "start": "Depot"}
    files = [{"save_matrix": tmp_path / f"{n}.json", "plot": tmp_path / f"{n}.html"} for n in "ab"]
    result = tsp3opt.solve(stops, **keywords, **files[0])
    (report,) = command("solve", stops, **keywords, **files[1])
    assert (result.travel_time, result.input) == (report["travel_time"], report["input"])
    assert all(files[0][key].read_text() == files[1][key].read_text() for key in files[0])

    saved = files[0]["save_matrix"]
    assert tsp3opt.solve(stops, matrix=saved).length == result.length
    assert tsp3opt.check(stops, result.tour, matrix=saved).travel_time == result.travel_time
    with pytest.raises(ValueError, match="already uses"):
        tsp3opt.solve(stops, matrix=saved, plot=saved)
    with pytest.raises(FileNotFoundError):
        tsp3opt.solve(stops, router=router, save_matrix=tmp_path / "absent/roads.json")


def test_a_matrix_beside_the_stops_is_matched_by_name_index_or_order():
    order = [4, 2, 0, 6, 5, 1, 3]
    named = pd.DataFrame(TIMES, index=FRAME.name, columns=FRAME.name).iloc[order, order]
    indexed = pd.DataFrame(TIMES).iloc[order, order]
    for stops, matrix in [
        (FRAME, TIMES),
        (FRAME, TIMES.tolist()),
        (FRAME, named),
        (FRAME[["name", "parcels"]], named),
        (FRAME.iloc[order], named),
        (FRAME, indexed),
        (FRAME.iloc[order], indexed),
        (FRAME.iloc[order], pd.DataFrame(indexed.to_numpy())),
    ]:
        result = tsp3opt.solve(stops, matrix=matrix, unit="s")
        visited = stops.iloc[result.tour]
        assert result.labels == list(visited.name)
        assert length(TIMES, list(visited.index)) == pytest.approx(optimum(TIMES))
        assert result.travel_time == pytest.approx(optimum(TIMES))
    with pytest.raises(ValueError, match="7 rows, and there are 6 stops"):
        tsp3opt.solve(FRAME.head(6), matrix=TIMES)


def test_each_fault_has_its_exception_and_none_shows_a_key(router, caplog):
    with socket.create_server(("127.0.0.1", 0)) as closed:
        dead = f"http://127.0.0.1:{closed.getsockname()[1]}"
    caplog.set_level(logging.DEBUG)
    for url, keywords, exception, words in [
        (dead, {}, ConnectionError, "connection refused"),
        (router, {"profile": "stalling", "router_timeout": 0.2}, TimeoutError, "router_timeout="),
        (router, {"profile": "island"}, tsp3opt.NoTourError, f"{FRAME.name[2]} cannot be reached"),
        (router, {"profile": "a b"}, ValueError, "profile: a profile is one word"),
        (router, {"profile": "stalling", "callback": lambda _: True}, InterruptedError, "router"),
    ]:
        with pytest.raises(exception, match=words) as raised:
            tsp3opt.solve(FRAME, router=url.replace("//", "//me:hush@") + "?key=hush", **keywords)
        assert "hush" not in str(raised.value) + caplog.text


def test_a_route_is_kept_if_only_its_streets_fail(router):
    with pytest.warns(tsp3opt.InputWarning, match="straight lines.*NoRoute"):
        result = tsp3opt.solve(FRAME, router=router, profile="streetless")
    assert (result.length, result.streets) == (pytest.approx(optimum(TIMES)), None)


def test_https_trusts_only_known_certificates(secure_router, tmp_path, monkeypatch):
    monkeypatch.delenv("SSL_CERT_FILE", raising=False)
    with pytest.raises(ConnectionError, match="no secure connection"):
        tsp3opt.solve(FRAME, router=secure_router)
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "certificate.pem"))
    assert tsp3opt.solve(FRAME, router=secure_router).length == pytest.approx(optimum(TIMES))
