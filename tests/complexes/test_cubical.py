import tracemalloc

import gudhi
import numpy as np
import pytest
from helpers import bars
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

import stripworst as sw
from stripworst._complexes.cubical import peak_bytes

images = arrays(
    float,
    array_shapes(max_dims=4, max_side=4),
    elements=st.sampled_from([-1.5, 0, 1, 2, 3, np.inf]),
    fill=st.nothing(),
)


def gudhis_bars(image, construction):
    kind = {"V": "vertices", "T": "top_dimensional_cells"}[construction]
    found = gudhi.CubicalComplex(**{kind: image}).persistence(2)
    return sorted((k, birth, death) for k, (birth, death) in found if birth < np.inf)


@pytest.mark.parametrize("construction", "VT")
@given(images)
def test_bars_are_gudhis(construction, image):
    D = sw.cubical(image, construction)
    sw.BoundaryMatrix(list(D), D.dimensions, D.values)  # Which checks that it is a complex.
    ours = [(k, *bar) for k, diagram in enumerate(bars(D)) for bar in diagram]
    assert ours == gudhis_bars(image, construction)


def test_constructions_differ_at_a_corner():
    assert [len(bars(sw.cubical(1 - np.eye(2), kind))[0]) for kind in "VT"] == [2, 1]


@pytest.mark.parametrize("dtype", ["?", "u1", "i1", ">u2", "i8", "u8", "f2", "f4", "g"])
def test_any_real_type_in_any_layout(dtype):
    image = np.array([[0, 1, 0, 1], [1, 1, 1, 0]])
    for stored in (image.astype(dtype), image.astype(dtype, order="F")):
        assert bars(sw.cubical(stored))[0] == [[0, 1], [0, 1], [0, np.inf]]
        assert np.array_equal(stored, image)


def test_a_masked_voxel_never_enters():
    for hidden in (5, np.nan):
        image = np.ma.array([0, hidden, 1], mask=[0, 1, 0])
        assert bars(sw.cubical(image)) == [[[0, np.inf], [1, np.inf]]]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([[[0, 1, 2], [3, 4, np.nan]]], r"voxel \(1, 2\) is NaN"),
        ([[0, -np.inf]], r"voxel \(1,\) is -inf"),
        ([np.zeros((3, 0))], "no voxels"),
        ([[1j]], "complex"),
        ([2**60 + np.arange(2)], "subtract an offset"),
        ([[0], "C"], "unknown construction"),
        ([np.broadcast_to(0, (400,) * 3)], "cells needs about"),
        ([np.broadcast_to(0, (4000,) * 3)], "voxels needs about"),
    ],
)
def test_bad_images_are_explained(arguments, message):
    with pytest.raises(ValueError, match=message):
        sw.cubical(*arguments)


@pytest.mark.parametrize("shape", [(200_000,), (40, 40, 40), (7,) * 5])
def test_the_estimate_bounds_the_peak(shape):
    image = np.random.default_rng(0).random(shape)
    tracemalloc.start()
    cells, peak = len(sw.cubical(image)), tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < peak_bytes(cells, len(shape)) < 2 * peak
