"""Times a native peer on one thread, and prints JSON: peers.py gradient N, or peers.py qp FILE M N."""

import json
import os
import sys
import time

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["RAYON_NUM_THREADS"] = "1"

import clarabel
import numpy as np
import osqp
from scipy import sparse


def fastest(work, repeats):
    best = float("inf")
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        best = min(best, time.perf_counter() - start)
    return 1000 * best, result


def gradient(n):
    a, x, b = np.random.default_rng(1).normal(size=(n, n)), np.ones(n), np.ones(n)
    count = 4 * 10**7 // n**2
    return fastest(lambda: [a.T @ (a @ x - b) for _ in range(count)], 7)[0] / count


def least_norm(path, m, n):
    """Minimises |x|^2 with Ax = b and x >= 0. The first answer is the accurate one, to compare with."""
    data = np.fromfile(path)
    a, b = sparse.csc_matrix(data[: m * n].reshape(m, n)), data[m * n :]
    eye, zeros = sparse.identity(n, format="csc"), np.zeros(n)
    rows = sparse.vstack([a, -eye], format="csc")
    upper = np.concatenate([b, zeros])

    def by_clarabel(tolerance):
        settings = clarabel.DefaultSettings()
        settings.verbose = False
        settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = tolerance
        cones = [clarabel.ZeroConeT(m), clarabel.NonnegativeConeT(n)]
        return np.array(clarabel.DefaultSolver(eye, zeros, rows, upper, cones, settings).solve().x)

    def by_osqp(tolerance):
        solver, lower = osqp.OSQP(), np.concatenate([b, np.full(n, -np.inf)])
        solver.setup(eye, zeros, rows, lower, upper, verbose=False, eps_abs=tolerance, eps_rel=tolerance)
        return solver.solve().x

    goal = by_clarabel(1e-13)

    def loosest_that_suffices(solve):
        for power in range(3, 13):
            if np.linalg.norm(solve(10.0**-power) - goal) <= 1e-5 * np.linalg.norm(goal):
                return fastest(lambda: solve(10.0**-power), 3)[0]

    return {"goal": goal.tolist(), "clarabel": loosest_that_suffices(by_clarabel), "osqp": loosest_that_suffices(by_osqp)}


task, *arguments = sys.argv[1:]
print(json.dumps(gradient(int(arguments[0])) if task == "gradient" else least_norm(arguments[0], *map(int, arguments[1:]))))
