"""Times stripworst beside its peers, and checks that all give the same answer.

Every contender gets a fresh process. Short runs are repeated, and the best time counts.
"""

import argparse
import json
import os
import platform
import re
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from importlib.metadata import PackageNotFoundError, version
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

import stripworst as sw

sys.path.insert(0, str(Path(__file__).parents[1] / "book"))
from kit import peers  # noqa: E402

Contender = Callable[[Any], peers.Timed]
REPEATS, SECONDS_OF_REPEATS = 5, 8
PHAT_COLUMNS = (
    "bit_tree_pivot_column full_pivot_column sparse_pivot_column "
    "vector_vector vector_heap vector_set vector_list"
).split()
# Debian's python3-phat belongs to the system's Python, not to our environment.
PHAT_PYTHON = os.environ.get("PHAT_PYTHON", "/usr/bin/python3")
PHAT_SCRIPT = """
import json, signal, sys, time, phat
path, columns, dual, seconds = sys.argv[1:]
matrix = phat.boundary_matrix(representation=getattr(phat.representations, columns))
matrix.load(path)
run = matrix.compute_persistence_pairs_dualized if int(dual) else matrix.compute_persistence_pairs
signal.setitimer(signal.ITIMER_REAL, float(seconds))
start = time.perf_counter()
pairs = run()
seconds = time.perf_counter() - start
signal.setitimer(signal.ITIMER_REAL, 0)
print(json.dumps([seconds, list(pairs)]))
"""


def h1(K: sw.Filtration, pairs: Any) -> list[list[float]]:
    """The H₁ diagram that pairs of positions stand for."""
    pairs = np.array(pairs)
    death = np.full(len(K), np.inf)
    death[pairs[:, 0]], death[pairs[:, 1]] = K.values[pairs[:, 1]], -np.inf
    bars = np.column_stack([K.values, death])
    return sorted(bars[(K.dimensions == 1) & (death > K.values)].tolist())


def ours(K: sw.Filtration, algorithm: str, dual: bool) -> peers.Timed:
    sw.reduce(sw.strip(1), dual=dual, engine="compiled")
    start = perf_counter()
    result = sw.reduce(K, algorithm, dual, progress=False)
    return perf_counter() - start, result.diagrams()[1].tolist()


def ours_from_distances(distances: np.ndarray) -> peers.Timed:
    start = perf_counter()
    diagrams = sw.reduce(sw.rips(distances=distances), dual=True, progress=False).diagrams()
    return perf_counter() - start, diagrams[1].tolist()


def oineus(K: sw.Filtration, dual: bool, threads: int) -> peers.Timed:
    import oineus

    cells = [oineus.Simplex(list(s), float(v)) for s, v in zip(K.simplices, K.values)]
    filtration = oineus.Filtration(cells)
    decomposition = oineus.Decomposition(filtration, dual)
    start = perf_counter()
    decomposition.reduce(oineus.ReductionParams(n_threads=threads))
    seconds = perf_counter() - start
    return seconds, sorted(decomposition.diagram(filtration).in_dimension(1).tolist())


def lophat(K: sw.Filtration, dual: bool, threads: int) -> peers.Timed:
    from lophat import LoPhatOptions, compute_pairings

    matrix = K.boundary_matrix()
    columns = [(int(dimension), list(matrix[j])) for j, dimension in enumerate(K.dimensions)]
    start = perf_counter()
    answer = compute_pairings(columns, dual, LoPhatOptions(num_threads=threads))
    return perf_counter() - start, h1(K, list(answer.paired))


def best_threading(peer: Callable[..., peers.Timed], K: sw.Filtration) -> peers.Timed:
    return min(peer(K, threads=threads) for threads in {1, os.cpu_count() or 1})


def from_proc(file: str, field: str) -> str | None:
    """A line of Linux's /proc; other systems go without."""
    with suppress(OSError):
        if match := re.search(rf"{field}\s*:\s*(.*)", Path("/proc", file).read_text()):
            return match[1]
    return None


def best_time(run: Callable[[], peers.Timed | None], repeats: int) -> peers.Timed | None:
    runs: list[peers.Timed] = []
    start = perf_counter()
    while len(runs) < repeats and perf_counter() - start < SECONDS_OF_REPEATS and (timed := run()):
        runs.append(timed)
    return min(runs, default=None)


def measure(contender: Contender, data: Any, repeats: int) -> tuple[peers.Timed, float | None]:
    timed = best_time(partial(contender, data), repeats)
    peak = from_proc("self/status", "VmHWM")
    return timed, round(int(peak.split()[0]) * 1024 / 1e6) if peak else None


class Race:
    """One piece of work. The first contender is ours, and the others are held to its answer."""

    def __init__(self, work: str, data: Any, limit: float, rows: list[dict[str, Any]]) -> None:
        self.work, self.data, self.limit, self.rows = work, data, limit, rows
        self.reference: peers.Timed | None = None
        print(f"\n{work}", flush=True)

    def enter(self, name: str, contender: Contender, module: str, repeats: int = REPEATS) -> None:
        if not find_spec(module):
            return print(f"  {name}: skipped, {module} is not installed")
        with peers.time_limit(self.limit) as call:
            timed, peak = call(measure, contender, self.data, repeats) or (None, None)
        self.record(name, timed, megabytes=peak)

    def enter_ours(self, dual: bool, algorithm: str = "twist") -> None:
        name = f"stripworst {algorithm}" + ", dual" * dual
        self.enter(name, partial(ours, algorithm=algorithm, dual=dual), "stripworst")
        self.rows[-1]["field_additions"] = sw.reduce(self.data, algorithm, dual).field_additions

    def enter_phat(self, dual: bool) -> None:
        name, best, fastest = "PHAT" + ", dual" * dual, None, None
        if not has_phat():
            return print(f"  {name}: skipped, {PHAT_PYTHON} cannot import phat")
        with TemporaryDirectory() as folder:
            sw.write(self.data, path := f"{folder}/matrix", "phat-binary")
            for columns in PHAT_COLUMNS:
                # A representation is stopped once it can no longer be the best.
                limit = best[0] if best else self.limit
                timed = best_time(partial(self.run_phat, path, columns, dual, limit), REPEATS)
                if timed and (best is None or timed < best):
                    best, fastest = timed, columns
        self.record(name, best, columns=fastest)

    def run_phat(self, path: str, columns: str, dual: bool, limit: float) -> peers.Timed | None:
        command = [PHAT_PYTHON, "-c", PHAT_SCRIPT, path, columns, str(int(dual)), str(limit)]
        done = subprocess.run(command, stdout=subprocess.PIPE)
        if done.returncode == -signal.SIGALRM:
            return None
        done.check_returncode()
        seconds, pairs = json.loads(done.stdout)
        return seconds, h1(self.data, pairs)

    def record(self, name: str, timed: peers.Timed | None, **details: Any) -> None:
        if timed is None:
            print(f"  {name:<24} stopped at {self.limit:g} s", flush=True)
        else:
            self.reference = self.reference or timed
            if not same_diagram(timed[1], self.reference[1]):
                sys.exit(f"{name} and stripworst disagree on {self.work}")
            notes = ", ".join(f"{key}: {value}" for key, value in details.items() if value)
            ratio = timed[0] / self.reference[0]
            print(f"  {name:<24}{timed[0]:9.4f} s {ratio:9.3g} x   {notes}", flush=True)
        seconds = timed[0] if timed else None
        self.rows.append({"work": self.work, "contender": name, "seconds": seconds, **details})


def same_diagram(*diagrams: list[list[float]]) -> bool:
    """Equal in float32, which is all that Ripser keeps."""
    a, b = ([bar for bar in np.float32(bars).tolist() if bar[0] < bar[1]] for bars in diagrams)
    return sorted(a) == sorted(b)


def has_phat() -> bool:
    with suppress(OSError):
        return not subprocess.run(
            [PHAT_PYTHON, "-c", "import phat"], capture_output=True
        ).returncode
    return False


def sphere_distances(file: Path | None, format: str | None, size: int) -> np.ndarray:
    if file is None:
        points = np.random.default_rng(0).normal(size=(size, 3))
        points /= np.linalg.norm(points, axis=1, keepdims=True)
        return cdist(points, points)
    edges = sw.to_sparse(sw.read(file, format, dim=0)).tocoo()
    distances = np.full(edges.shape, np.inf)  # toarray would put a missing edge at 0.
    distances[edges.row, edges.col] = edges.data
    np.fill_diagonal(distances, 0)
    return distances


def machine() -> dict[str, Any]:
    versions = {"Python": platform.python_version()}
    for name in ("numba", "gudhi", "ripser", "oineus", "lophat"):
        with suppress(PackageNotFoundError):
            versions[name] = version(name)
    with suppress(OSError, subprocess.CalledProcessError):
        query = ["dpkg-query", "-W", "-f=${Version}", "python3-phat"]
        versions["python3-phat"] = subprocess.check_output(query, text=True)
    processor = from_proc("cpuinfo", "model name") or platform.machine()
    if "avx512_vpopcntdq" in (from_proc("cpuinfo", "flags") or ""):
        processor += " with AVX-512 popcount"
    return {"processor": processor, "cores": os.cpu_count(), "versions": versions}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--distances", type=Path, help="a file to use in place of a seeded sphere")
    parser.add_argument("--format", help="the format of that file")
    parser.add_argument("--limit", type=float, default=120, help="seconds for each contender")
    parser.add_argument("--shrink", type=int, default=1, help="divide every size by this")
    parser.add_argument("--save", type=Path, help="write the figures to this JSON file")
    options = parser.parse_args()
    rows: list[dict[str, Any]] = []
    new_race, shrink = partial(Race, limit=options.limit, rows=rows), options.shrink
    distances = sphere_distances(options.distances, options.format, max(192 // shrink, 8))

    race = new_race(f"X({2000 // shrink})", sw.strip(2000 // shrink))
    race.enter_ours(dual=False)
    race.enter_phat(dual=False)
    race.enter_ours(dual=True)
    race.enter("GUDHI", peers.gudhi, "gudhi")

    race = new_race(f"tethered Y({1000 // shrink})", sw.tether(sw.flag_strip(1000 // shrink)))
    race.enter_ours(dual=False, algorithm="lookahead")
    for dual in (False, True):
        race.enter_ours(dual)
        race.enter_phat(dual)
        for name, peer in (("Oineus", oineus), ("lophat", lophat)):
            contender = partial(best_threading, partial(peer, dual=dual))
            race.enter(name + ", dual" * dual, contender, name.lower())
    race.enter("GUDHI", peers.gudhi, "gudhi")
    race.enter("ripser.py", peers.ripser, "ripser")

    skeleton = sw.rips(distances=distances)
    for dual in (False, True):
        race = new_race("Rips 2-skeleton" + ", dual" * dual, skeleton)
        race.enter_ours(dual)
        race.enter_phat(dual)

    # One run each, so that loading the compiled engine is part of our time.
    race = new_race("distances to diagram", distances)
    race.enter("stripworst twist, dual", ours_from_distances, "stripworst", repeats=1)
    race.enter("ripser.py", peers.ripser, "ripser", repeats=1)

    for n in (5000 // shrink, 10_000 // shrink):
        new_race(f"X({n})", sw.strip(n)).enter_ours(dual=False)

    if options.save:
        source = options.distances.stem if options.distances else "a seeded sphere"
        rips = {"source": source, "points": len(distances), "simplices": len(skeleton)}
        report = {**machine(), "limit": options.limit, "rips": rips, "rows": rows}
        options.save.write_text(json.dumps(report, indent=1) + "\n")


if __name__ == "__main__":
    main()
