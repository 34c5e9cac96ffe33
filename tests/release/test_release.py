"""Programs and files made with a release keep working.

`format-1` is from commit 1d60d26, and `format-2` holds what commit 6ac8c50 added.
"""

import json
import pickle
from pathlib import Path

import numpy as np
import observe
import pytest
from helpers import stripworst

import stripworst as sw

FIRST, SECOND = FOLDERS = sorted(Path(__file__).parent.glob("format-*"))
RECORDS = {folder: json.loads((folder / "record.json").read_text()) for folder in FOLDERS}
BEHAVIOUR = {name: seen for r in RECORDS.values() for name, seen in r["behaviour"].items()}
FILES = [
    pytest.param(folder, format, threshold, id=format)
    for folder, record in RECORDS.items()
    for format, threshold in record["thresholds"].items()
]


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_names_and_arguments_stay(folder):
    now = observe.interface()
    for name, written in RECORDS[folder]["interface"].items():
        released = written.split("; ") if written else []
        assert now[name][: len(released)] == released, name
        assert all("=" in added for added in now[name][len(released) :]), name


@pytest.mark.parametrize("name", BEHAVIOUR)
def test_orders_labels_counts_and_cycles_stay(name):
    K = pickle.loads(pickle.dumps(observe.EXAMPLES[name]()))  # As a process pool would pass it.
    assert observe.behaviour(K) == BEHAVIOUR[name]


@pytest.mark.parametrize(("folder", "format", "threshold"), FILES)
def test_written_bytes_stay(tmp_path, folder, format, threshold):
    assert sw.write(observe.sample(), tmp_path / "out", format) == threshold
    if format == "point-cloud":  # The last digit of a Cholesky factor depends on the processor.
        now, then = (np.loadtxt(p, delimiter=",") for p in (tmp_path / "out", folder / format))
        np.testing.assert_allclose(now, then, rtol=0, atol=1e-15)
    else:
        assert (tmp_path / "out").read_bytes() == (folder / format).read_bytes()


@pytest.mark.parametrize(("folder", "format", "threshold"), FILES)
def test_stored_file_opens_whole(folder, format, threshold):
    K, back = observe.sample(), sw.read(folder / format, format, threshold=threshold)
    if format in observe.MATRIX_FORMATS:
        assert list(back) == list(K.boundary_matrix())
        values = K.values if format == "dipha" else range(1, len(K) + 1)
        assert back.values.tolist() == list(values)
        return
    values = back.values
    if format == "point-cloud":
        cloud = sw.realize(K)
        values = cloud.levels[cloud.radii.searchsorted(values)]
    assert sorted(back.simplices) == sorted(K.simplices)
    assert {(s, v) for s, v in zip(back.simplices, values) if len(s) > 1} == {
        (s, v) for s, v in zip(K.simplices, K.values) if len(s) > 1
    }


def test_generate_keeps_its_flags(tmp_path):
    flags = "generate flag-strip 1 --tether --format sparse --memory-limit 1 --output".split()
    assert stripworst(*flags, tmp_path / "out").returncode == 0
    assert (tmp_path / "out").read_bytes() == (FIRST / "sparse").read_bytes()
    sw.write(sw.tangle(3, seed=2), tmp_path / "tangle", "phat")
    done = stripworst(*"generate tangle 3 --seed 2 --format phat -o -".split())
    assert done.stdout == (tmp_path / "tangle").read_bytes()


def test_reduce_keeps_its_flags_and_json_keys(tmp_path):
    flags = "--format sparse --algorithm swap --dual --dim 1 --threshold 14 --memory-limit 1 --json"
    done = stripworst("reduce", FIRST / "sparse", *flags.split(), "--plot", tmp_path / "bars.svg")
    for folder in FOLDERS:
        released = json.loads((folder / "reduce.json").read_text())
        assert json.loads(done.stdout).items() >= released.items()
    assert b"<svg" in (tmp_path / "bars.svg").read_bytes()


def test_stress_keeps_its_flags_and_json_keys(program):
    def keys(report):
        (family,) = report["families"]
        return [set(part) for part in (report, report["tiny_inputs"], family, family["runs"][0])]

    flags = "stress --format sparse --family ladder --seconds 0.001 --json --".split()
    now = json.loads(stripworst(*flags, program("ripser"), "--format", "sparse", "{}").stdout)
    assert keys(now) == keys(json.loads((SECOND / "stress.json").read_text()))


def test_stored_pickles_open_whole():
    stored = pickle.loads((SECOND / "objects.pickle").read_bytes())
    assert all(thing is getattr(sw, name) for name, thing in stored["names"].items())
    *families, from_graph, named = stored["filtrations"]
    fresh = [observe.sample(), sw.ladder(1), sw.double_strip(1), sw.strip(1)]
    assert list(map(observe.behaviour, families)) == list(map(observe.behaviour, fresh))
    assert (from_graph.labels, named.labels) == (("[a]", "[b]", "[a,b]"), ("a",))
    assert sw.reduce(stored["block"], "standard").field_additions == 27
    assert stored["reduction"].cycle(12).tolist() == sw.reduce(sw.strip(2)).cycle(12).tolist()
    assert repr(stored["trace"]) == repr(sw.trace(sw.strip(1)))
    assert stored["cloud"].radii.tolist() == sw.realize(sw.flag_strip(1)).radii.tolist()
    assert "tangle" in stored["report"].table()
