"""The real server: its launch, a first visit's bytes, its memory, and pages beside a large job. Linux only."""

import gzip
import http.client
import re
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import cycle, islice

from app.calculators import calculators
from app.files.workbooks import LIVE
from benchmarks.line_lists import upload
from benchmarks.requests import SURFACES, Request, request_for, varied
from benchmarks.serving import Served, megabytes, served, workers_of

REQUESTS, CLIENTS = 50_000, 4


def _fetch(connection: http.client.HTTPConnection, request: Request, encoding: str = "gzip") -> bytes:
    headers = {"Accept-Encoding": encoding, "Content-Type": request.content_type}
    connection.request(
        "POST" if request.body else "GET", f"{request.path}?{request.query}", request.body or None, headers
    )
    response = connection.getresponse()
    if response.status != 200:
        raise RuntimeError(f"{request.path} was answered {response.status}")
    return response.read()


def _launch() -> str:
    times = []
    for _ in range(7):
        started = time.perf_counter()
        with served(workers=2) as site, closing(site.connection()) as connection:
            _fetch(connection, Request("/gas-pressure-drop"))
            times.append(time.perf_counter() - started)
    return f"{statistics.median(times):.2f} s, and at worst {max(times):.2f} s of 7"


def _first_visit(site: Served, slug: str) -> float:
    with closing(site.connection()) as connection:
        page = _fetch(connection, Request(f"/{slug}"))
        files = set(re.findall('"(/static/[^"]+)"', gzip.decompress(page).decode()))
        return (len(page) + sum(len(_fetch(connection, Request(path))) for path in files)) / 1000


def _mixed() -> Iterator[Request]:
    """Every calculator and surface, with the main four nine times as often as the rest."""
    cases = {slug: varied(calculator, 2) for slug, calculator in calculators().items()}
    for slug, surface in zip(cycle([*calculators(), *list(LIVE) * 8]), cycle(SURFACES)):
        yield request_for(surface, calculators()[slug], next(cases[slug]))


def _send_all(site: Served, requests: list[Request]) -> None:
    with closing(site.connection()) as connection:
        for request in requests:
            _fetch(connection, request)


def _memory(site: Served) -> str:
    sizes, requests = [], _mixed()
    with ThreadPoolExecutor(CLIENTS) as pool:
        for _ in range(5):
            shares = [list(islice(requests, REQUESTS // 5 // CLIENTS)) for _ in range(CLIENTS)]
            list(pool.map(_send_all, [site] * CLIENTS, shares))
            sizes.append(megabytes(workers_of(site)[0]))
    return ", ".join(f"{size:.0f}" for size in sizes) + " MB"


def _page_times(site: Served) -> str:
    times = []
    with closing(site.connection()) as connection:
        for raw in islice(varied(calculator := calculators()["gas-pressure-drop"], 3), 100):
            request, started = request_for("page", calculator, raw), time.perf_counter()
            _fetch(connection, request)
            times.append((time.perf_counter() - started) * 1000)
    return f"{statistics.median(times):.0f} ms, and at worst {max(times):.0f} ms of 100"


def measure() -> list[tuple[str, str]]:
    figures = [("Launch to the first calculator page", _launch())]
    with served() as site:
        sizes = {slug: _first_visit(site, slug) for slug in calculators()}
        figures += [(f"First visit to {slug}, gzip", f"{size:.1f} kB") for slug, size in sizes.items()]
        figures.append((f"A worker after each {REQUESTS // 5:,} varied requests", _memory(site)))
        figures.append(("A page from an idle worker", _page_times(site)))
        with closing(site.connection()) as busy:
            busy.request("POST", "/batch", *upload(50_000))
            figures.append(("A page from a worker that is on a 50,000-row list", _page_times(site)))
            busy.getresponse().read()
    return figures
