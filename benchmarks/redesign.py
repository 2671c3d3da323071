"""A changed setting or role in the viewer, against the first design, through a real server."""

import json
import re
import statistics
import subprocess
import time
import urllib.request
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.processes import PROGRAM, Figure

TARGET = 0.1
_BOUNDARY = b"model-follows-7f3a9c"
_SERVERS = 5
_ZONES = ("II", "III", "IV")


def measure(model: Path, folder: Path) -> list[Figure]:
    """Medians over fresh servers. Each time ends when the whole result has been fetched."""
    times: dict[str, list[float]] = {"first": [], "setting": [], "role": []}
    for index in range(_SERVERS):
        data = folder / f"reviews-{index}"
        command = [*PROGRAM, "view", "--no-browser", "--port", "0", "--data", str(data)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
            try:
                greeting = server.stdout.readline() if server.stdout else ""
                client = _Client(re.findall(r"http://\S+", greeting)[0])
                for kind, seconds in _review(client, model, index):
                    times[kind].append(seconds)
            finally:
                server.terminate()
    print(f"\n{model.stem} in the viewer:")
    for kind, own in times.items():
        print(f"{kind:8} {statistics.median(own):.2f} s ({min(own):.2f} to {max(own):.2f})")
    first_s = statistics.median(times.pop("first"))
    return [
        Figure(f"A changed {kind} / first design", statistics.median(own) / first_s, TARGET)
        for kind, own in times.items()
    ]


def _review(client: "_Client", model: Path, turn: int) -> Iterator[tuple[str, float]]:
    """No change is made twice, and each turn takes other walls from all over the model."""
    started = time.perf_counter()
    design, content = client.finished(client.upload(model)["design"])
    yield "first", time.perf_counter() - started
    elements = json.loads(content)["elements"]
    walls = [element["global_id"] for element in elements if element["role"] == "shear_wall"]
    for zone in _ZONES:
        yield "setting", client.redesign_s(design["review"], {"site": {"zone": zone}})
    for wall in walls[turn :: max(len(walls) // 3, 1)][:3]:
        patch = {"override": [{"global_id": wall, "role": "partition"}]}
        yield "role", client.redesign_s(design["review"], patch)


class _Client:
    def __init__(self, address: str) -> None:
        self._address = address
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def upload(self, model: Path) -> Any:
        part = b'Content-Disposition: form-data; name="model"; filename="model.ifc"\r\n\r\n'
        body = b"--%s\r\n%s%s\r\n--%s--\r\n" % (_BOUNDARY, part, model.read_bytes(), _BOUNDARY)
        kind = f"multipart/form-data; boundary={_BOUNDARY.decode()}"
        return json.loads(self._ask("reviews", body, kind))

    def redesign_s(self, review: str, patch: object) -> float:
        started = time.perf_counter()
        queued = self._ask(f"reviews/{review}/designs", json.dumps({"patch": patch}).encode())
        self.finished(json.loads(queued)["id"])
        return time.perf_counter() - started

    def finished(self, design_id: str) -> tuple[Any, bytes]:
        """The design's record once it has ended, and its results."""
        while (design := json.loads(self._ask(f"designs/{design_id}?wait=30")))["state"] != "done":
            if design["state"] == "failed":
                raise SystemExit(f"The design failed: {design['error']}")
        return design, self._ask(f"designs/{design_id}/files/json")

    def _ask(self, route: str, body: bytes | None = None, kind: str = "application/json") -> bytes:
        request = urllib.request.Request(
            f"{self._address}api/{route}", body, {"Content-Type": kind}
        )
        with self._opener.open(request) as response:
            return bytes(response.read())
