"""A changed setting or role in the viewer, against the first design, through a real server."""

import json
import re
import statistics
import subprocess
import time
import urllib.request
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from subprocess import DEVNULL, PIPE
from typing import Any

from benchmarks.processes import PROGRAM, Figure

TARGET = 0.1
_BOUNDARY = b"model-follows-7f3a9c"
_SERVERS = 7
_PAUSE_S = 1.0  # before each request, as a user's would be; back to back they are faster
_LAUNCHED, _UPLOADED = "The first design", "An upload to the server"
_SETTING, _ROLE = "A changed setting", "A changed role"
_ZONES = ("II", "III", "IV")


def measure(model: Path, folder: Path) -> list[Figure]:
    """Medians over fresh servers. Each time ends when the whole result has been fetched."""
    times: defaultdict[str, list[float]] = defaultdict(list)
    for turn in range(_SERVERS):
        for kind, seconds in _changes(model, folder / f"reviews-{turn}", turn):
            times[kind].append(seconds)
    median_s = {kind: statistics.median(own) for kind, own in times.items()}
    print(f"\n{model.stem} in the viewer:")
    for kind, own in times.items():
        print(f"{kind:26} {median_s[kind]:.2f} s ({min(own):.2f} to {max(own):.2f})")
    changes = (_SETTING, _ROLE)
    ratios = " and ".join(f"{median_s[kind] / median_s[_UPLOADED]:.3f}" for kind in changes)
    print(f"Against the upload, which leaves out the server's start: {ratios}")
    return [
        Figure(f"{kind} / first design", median_s[kind] / median_s[_LAUNCHED], TARGET)
        for kind in changes
    ]


def _changes(model: Path, data: Path, turn: int) -> Iterator[tuple[str, float]]:
    """No change is made twice, and each turn takes other walls from all over the model."""
    command = [*PROGRAM, "view", str(model), "--no-browser", "--port", "0", "--data", str(data)]
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=PIPE, stderr=DEVNULL, encoding="utf-8") as server:
        try:
            greeting = server.stdout.readline() if server.stdout else ""
            client = _Client(re.findall(r"http://\S+", greeting)[0])
            design, content = client.finished(client.opened()["design"])
            yield _LAUNCHED, time.perf_counter() - started
            elements = json.loads(content)["elements"]
            walls = [each["global_id"] for each in elements if each["role"] == "shear_wall"]
            for zone in _ZONES:
                yield _SETTING, client.redesign_s(design["review"], {"site": {"zone": zone}})
            for wall in walls[turn :: max(len(walls) // 3, 1)][:3]:
                patch = {"override": [{"global_id": wall, "role": "partition"}]}
                yield _ROLE, client.redesign_s(design["review"], patch)
            time.sleep(_PAUSE_S)
            started = time.perf_counter()
            client.finished(client.upload(model)["design"])
            yield _UPLOADED, time.perf_counter() - started
        finally:
            server.terminate()


class _Client:
    def __init__(self, address: str) -> None:
        self._address = address
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def opened(self) -> Any:
        """The review of the model that the server was started with."""
        return json.loads(self._ask("reviews"))[0]

    def upload(self, model: Path) -> Any:
        part = b'Content-Disposition: form-data; name="model"; filename="model.ifc"\r\n\r\n'
        body = b"--%s\r\n%s%s\r\n--%s--\r\n" % (_BOUNDARY, part, model.read_bytes(), _BOUNDARY)
        kind = f"multipart/form-data; boundary={_BOUNDARY.decode()}"
        return json.loads(self._ask("reviews", body, kind))

    def redesign_s(self, review: str, patch: object) -> float:
        time.sleep(_PAUSE_S)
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
