"""Many students on one server. They keep their connections, and like browsers ask again if a kept one was closed."""

import asyncio
import json
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from urllib.parse import urlsplit

from tests.oracles import random_text
from zeroline.connections import connection_limit


@dataclass
class Figures:
    errors: list[BaseException]
    rate: float  # requests a second
    tail: float  # the 99th percentile of the waits
    fair_waits: float  # that, over the wait if all took turns


async def _visit(place, seed, delay, steps, waits, kept):
    streams = None

    async def exchange(request):
        reader, writer = streams
        writer.write(request)
        status, *lines = (await reader.readuntil(b"\r\n\r\n")).decode().lower().splitlines()
        headers = dict(line.split(": ", 1) for line in lines if line)
        assert " 200 " in status, status
        return await reader.readexactly(int(headers["content-length"]))

    async def ask(line, headers, body=""):
        nonlocal streams
        began = time.perf_counter()
        request = (
            f"{line} HTTP/1.1\r\nHost: {place.netloc}\r\n{headers}Content-Length: {len(body)}\r\n\r\n{body}".encode()
        )
        try:
            reply = await exchange(request) if streams else None
        except (ConnectionError, asyncio.IncompleteReadError):
            reply = streams[1].close()
        if reply is None:
            streams = await asyncio.open_connection(place.hostname, place.port)
            kept.append(streams[1])
            reply = await exchange(request)
        waits.append(time.perf_counter() - began)
        return reply

    await asyncio.sleep(delay)
    problem = json.dumps({"table": random_text(6, 6, seed=seed), "steps": False})
    url = json.loads(await ask("POST /api/v1/solve", "Content-Type: application/json\r\n", problem))["url"]
    for step in range(1, steps + 1):
        await ask(f"GET {url}?step={step}", "HX-Request-Type: partial\r\nAccept-Encoding: gzip\r\n")


def crowd(site, students, steps=10, arriving=2.0):
    """Each solves a table of their own, and fetches its steps without a pause."""
    connection_limit()  # which lets this process open as many
    waits, kept = [], []

    async def run():
        visits = (
            _visit(urlsplit(site), students * 1000 + k, arriving * k / students, steps, waits, kept)
            for k in range(students)
        )
        outcomes = await asyncio.gather(*(asyncio.wait_for(visit, 150) for visit in visits), return_exceptions=True)
        for writer in kept:
            writer.close()
        return [outcome for outcome in outcomes if outcome is not None]

    began = time.perf_counter()
    with ThreadPoolExecutor(1) as thread:  # Playwright may hold this thread's loop
        errors = thread.submit(asyncio.run, run()).result()
    rate, tail = len(waits) / (time.perf_counter() - began), sorted(waits)[len(waits) * 99 // 100]
    return Figures(errors, rate, tail, tail * rate / students)
