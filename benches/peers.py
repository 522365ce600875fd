"""Times a native peer on one thread, and prints JSON: peers.py TASK ARGUMENTS, with a JSON list of arguments."""

import json
import os
import sys
import time
from functools import partial
from itertools import product

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["RAYON_NUM_THREADS"] = "1"

import clarabel
import numpy as np
import osqp
from scipy import linalg, optimize, sparse
from scipy.linalg.blas import dgemv


def fastest(work, repeats):
    best = float("inf")
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        best = min(best, time.perf_counter() - start)
    return 1000 * best, result


def best_time(solve, choices, goal, accuracy):
    """Each choice of settings gets the loosest tolerance that reaches the relative accuracy."""
    trials = []
    for choice in choices:
        for power in range(3, 13):
            work = partial(solve, 10.0**-power, *choice)
            taken, x = fastest(work, 1)
            if np.linalg.norm(x - goal) <= accuracy * np.linalg.norm(goal):
                trials.append((taken, work))
                break
    trials.sort(key=lambda trial: trial[0])
    return min(fastest(work, 9)[0] for _, work in trials[:2])


def clarabel_settings(tolerance, refines, factoriser="faer"):
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.direct_solve_method = factoriser
    settings.iterative_refinement_enable = refines
    settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = tolerance
    return settings


def read_systems(path, n, *heights):
    """For each height in turn, the file has a matrix of n columns by rows, then its right side."""
    parts = np.split(np.fromfile(path), np.cumsum([m * (n + 1) for m in heights[:-1]], dtype=int))
    return [(part[: m * n].reshape(m, n), part[m * n :]) for m, part in zip(heights, parts)]


def gradient(n):
    """The best of several block sizes, since a block of rows can stay in the cache for both products."""
    a, x, b = np.random.default_rng(1).normal(size=(n, n)), np.ones(n), np.ones(n)
    count, out = 4 * 10**7 // n**2, np.empty(n)

    def time_with(height):
        blocks = [(a[i : i + height].T, b[i : i + height]) for i in range(0, n, height)]

        def work():
            for _ in range(count):
                for i, (block, part) in enumerate(blocks):
                    residual = dgemv(1.0, block, x, -1.0, part, trans=1)
                    dgemv(1.0, block, residual, float(i > 0), out, overwrite_y=1)

        best = fastest(work, 7)[0] / count
        assert np.allclose(out, a.T @ (a @ x - b))
        return best

    return min(time_with(height) for height in {32, 64, 128, 256, n})


def least_norm(path, m, n):
    """Minimises |x|^2 with Ax = b and x >= 0. The first answer is the accurate one, to compare with."""
    [(a, b)] = read_systems(path, n, m)
    eye, zeros = sparse.identity(n, format="csc"), np.zeros(n)
    rows = sparse.vstack([sparse.csc_matrix(a), -eye], format="csc")
    upper = np.concatenate([b, zeros])

    def by_clarabel(tolerance, refines=True):
        settings = clarabel_settings(tolerance, refines)
        cones = [clarabel.ZeroConeT(m), clarabel.NonnegativeConeT(n)]
        return np.array(clarabel.DefaultSolver(eye, zeros, rows, upper, cones, settings).solve().x)

    def by_osqp(tolerance, scaling, rho):
        solver, lower = osqp.OSQP(), np.concatenate([b, np.full(n, -np.inf)])
        settings = dict(eps_abs=tolerance, eps_rel=tolerance, scaling=scaling, rho=rho, check_termination=5)
        solver.setup(eye, zeros, rows, lower, upper, verbose=False, **settings)
        return solver.solve().x

    goal = by_clarabel(1e-13)

    times = {
        "OSQP": best_time(by_osqp, product([0, 10], [0.1, 1.0, 3.0]), goal, 1e-5),
        "Clarabel": best_time(by_clarabel, [[True], [False]], goal, 1e-5),
    }
    return {"goal": goal.tolist(), "times": times}


def timed(works, repeats):
    results = {name: fastest(work, repeats) for name, work in works.items()}
    return {name: {"time": taken, "x": x.tolist()} for name, (taken, x) in results.items()}


def regression(path, m, n):
    """NumPy's routine takes an SVD. SciPy's pivoted QR finds the rank too, and is faster."""
    [(a, b)] = read_systems(path, n, m)
    a = np.asfortranarray(a)
    works = {
        "numpy.linalg.lstsq": lambda: np.linalg.lstsq(a, b, rcond=None)[0],
        "SciPy, gelsy": lambda: linalg.lstsq(a, b, lapack_driver="gelsy", check_finite=False)[0],
    }
    return timed(works, 5)


def nonnegative(path, n, eps):
    """Minimises |Ax - b|^2 + eps |x|^2 with x >= 0, for that one eps."""
    [(a, b)] = read_systems(path, n, n)
    tall, padded = np.vstack([a, np.sqrt(eps) * np.eye(n)]), np.concatenate([b, np.zeros(n)])
    return timed({"SciPy, nnls": lambda: optimize.nnls(tall, padded, maxiter=100 * n)[0]}, 3)


def polyhedron(path, n, m, equalities, inequalities):
    """Minimises |Ax - b|^2 on a polyhedron. The goal solves the conditions on Clarabel's face."""
    (a, b), *constraints = read_systems(path, n, m, equalities, inequalities)
    rows, bounds = (np.concatenate(parts) for parts in zip(*constraints))
    cones = [clarabel.ZeroConeT(equalities), clarabel.NonnegativeConeT(inequalities)]
    sparse_rows = sparse.csc_matrix(rows)

    def solution(*settings):
        gram = sparse.csc_matrix(np.triu(a.T @ a))
        return clarabel.DefaultSolver(gram, -a.T @ b, sparse_rows, bounds, cones, clarabel_settings(*settings)).solve()

    fine = solution(1e-12, True)
    is_active = (np.arange(len(bounds)) < equalities) | (np.array(fine.z) > np.array(fine.s))
    face, active = rows[is_active], int(is_active.sum())
    conditions = np.block([[a.T @ a, face.T], [face, np.zeros((active, active))]])
    goal = np.linalg.solve(conditions, np.concatenate([a.T @ b, bounds[is_active]]))[:n]
    choices = product([True, False], ["faer", "qdldl"])
    taken = best_time(lambda *settings: np.array(solution(*settings).x), choices, goal, 1e-6)
    return {"Clarabel": {"time": taken, "x": goal.tolist(), "active": active}}


def table(path):
    return {"time": fastest(partial(np.loadtxt, path, delimiter=";"), 3)[0]}


TASKS = {
    "table": table,
    "gradient": gradient,
    "qp": least_norm,
    "regression": regression,
    "nonnegative": nonnegative,
    "polyhedron": polyhedron,
}

task, arguments = sys.argv[1:]
print(json.dumps(TASKS[task](*json.loads(arguments))))
