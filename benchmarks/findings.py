"""What `check` finds in real libraries, each with lines that show it on the library alone."""

from textwrap import dedent
from typing import NamedTuple


class Finding(NamedTuple):
    library: str
    #: The checks that it fails, by the format that the library was given.
    checks: dict[str, list[str]]
    comment: str
    language: str
    lines: str


_FINDINGS = [
    Finding(
        "Ripser",
        {"point-cloud": ["huge-threshold"]},
        "On a single point with no threshold, a build with assertions aborts, as Debian's does. We "
        "expect one infinite bar.",
        "bash",
        "echo 1,2 | ripser --format point-cloud",
    ),
    Finding(
        "Ripser",
        {"sparse": ["past-threshold", "at-threshold", "zero-threshold"]},
        "The threshold is not applied to the edges of a sparse file. We expect two infinite bars.",
        "bash",
        "echo 1 0 2 | ripser --format sparse --threshold 1",
    ),
    Finding(
        "Ripser",
        {"sparse": ["one-point", "no-edges", "huge-threshold"]},
        "A matter of convention: we declare a last vertex that has no edge by a line `i i 0`, "
        "which is no part of Ripser's format. It reads two points here, where we mean three.",
        "bash",
        r"printf '0 1 2\n2 2 0\n' | ripser --format sparse",
    ),
    Finding(
        "ripser.py",
        {"distance": ["negative-births", "random"]},
        "In a dense matrix with births on the diagonal, an edge at exactly 0 is lost. We expect "
        "[−2, ∞) and [−1, 0).",
        "python",
        """
        import numpy as np
        from ripser import ripser

        distances = np.array([[-2.0, 0], [0, -1]])
        print(ripser(distances, distance_matrix=True)["dgms"][0])
        """,
    ),
    Finding(
        "ripser.py",
        {"sparse": ["lower-triangle"]},
        "A matter of convention: it reads the upper triangle of a sparse matrix, and so sees no "
        "edge here.",
        "python",
        """
        from ripser import ripser
        from scipy.sparse import coo_matrix

        below = coo_matrix([[0, 0], [4.0, 0]])
        print(ripser(below, distance_matrix=True)["dgms"][0])
        """,
    ),
    *(
        Finding(
            library,
            {"point-cloud": ["offset"]},
            "A matter of precision: scikit-learn's distances lose digits far from the origin. We "
            "expect a death at 3. Centring the points avoids it.",
            "python",
            f"""
            import numpy as np
            from {module} import {function}

            points = np.array([[0, 0], [3, 0], [3, 4]]) + 1e8
            print({function}(points)["dgms"][0])
            """,
        )
        for library, module, function in [
            ("ripser.py", "ripser", "ripser"),
            ("giotto-ph", "gph", "ripser_parallel"),
        ]
    ),
    Finding(
        "GUDHI RipsPersistence",
        {"point-cloud": ["integers"]},
        "With unsigned coordinates, a difference wraps around. We expect a death at √2.",
        "python",
        """
        import numpy as np
        from gudhi.sklearn import RipsPersistence

        points = np.array([[1, 0], [0, 1]], dtype="uint16")
        print(RipsPersistence(0, threshold=1e9).fit_transform([points])[0])
        """,
    ),
    Finding(
        "GUDHI RipsPersistence",
        {"sparse": ["past-threshold", "at-threshold", "zero-threshold"]},
        "A matter of convention: as it documents, it ignores the threshold for a sparse matrix.",
        "python",
        """
        from gudhi.sklearn import RipsPersistence
        from scipy.sparse import coo_matrix

        engine = RipsPersistence(0, 1, "distance coo_matrix")
        print(engine.fit_transform([coo_matrix([[0, 0], [2.0, 0]])])[0])
        """,
    ),
    Finding(
        "RedZeD",
        {"distance": ["inf-for-no-edge"]},
        "A matter of convention: it declines `inf` for a missing edge, and says so.",
        "python",
        """
        import numpy as np
        import redzed_tda

        redzed_tda.rips(np.array([[0, np.inf], [np.inf, 0]]), threshold=1)
        """,
    ),
    Finding(
        "Oineus",
        {"image": ["read-only"]},
        "It declines a read-only array, such as a memory-mapped file. A copy serves.",
        "python",
        """
        import numpy as np
        import oineus

        image = np.zeros((2, 2))
        image.flags.writeable = False
        oineus.cube_filtration(image)
        """,
    ),
    Finding(
        "cripser",
        {"image": ["thin-images"]},
        "In a 2-D image with a side of 1, neighbours are not joined. We expect [0, ∞) and [1, 2).",
        "python",
        """
        import cripser
        import numpy as np

        print(cripser.computePH(np.array([[0.0, 2, 1]]))[:, :3])
        """,
    ),
]
FINDINGS = [finding._replace(lines=dedent(finding.lines).strip()) for finding in _FINDINGS]
