"""Times a native peer on one thread, and prints JSON: peers.py gradient N, or peers.py qp FILE M N."""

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
from scipy import sparse
from scipy.linalg.blas import dgemv


def fastest(work, repeats):
    best = float("inf")
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        best = min(best, time.perf_counter() - start)
    return 1000 * best, result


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
    data = np.fromfile(path)
    a, b = sparse.csc_matrix(data[: m * n].reshape(m, n)), data[m * n :]
    eye, zeros = sparse.identity(n, format="csc"), np.zeros(n)
    rows = sparse.vstack([a, -eye], format="csc")
    upper = np.concatenate([b, zeros])

    def by_clarabel(tolerance, refines=True):
        settings = clarabel.DefaultSettings()
        settings.verbose = False
        settings.direct_solve_method = "faer"
        settings.iterative_refinement_enable = refines
        settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = tolerance
        cones = [clarabel.ZeroConeT(m), clarabel.NonnegativeConeT(n)]
        return np.array(clarabel.DefaultSolver(eye, zeros, rows, upper, cones, settings).solve().x)

    def by_osqp(tolerance, scaling, rho):
        solver, lower = osqp.OSQP(), np.concatenate([b, np.full(n, -np.inf)])
        settings = dict(eps_abs=tolerance, eps_rel=tolerance, scaling=scaling, rho=rho, check_termination=5)
        solver.setup(eye, zeros, rows, lower, upper, verbose=False, **settings)
        return solver.solve().x

    goal = by_clarabel(1e-13)

    def best_time(solve, choices):
        """Each choice of settings gets the loosest tolerance that reaches the accuracy."""
        trials = []
        for choice in choices:
            for power in range(3, 13):
                work = partial(solve, 10.0**-power, *choice)
                taken, x = fastest(work, 1)
                if np.linalg.norm(x - goal) <= 1e-5 * np.linalg.norm(goal):
                    trials.append((taken, work))
                    break
        trials.sort(key=lambda trial: trial[0])
        return min(fastest(work, 9)[0] for _, work in trials[:2])

    times = {
        "OSQP": best_time(by_osqp, product([0, 10], [0.1, 1.0, 3.0])),
        "Clarabel": best_time(by_clarabel, [[True], [False]]),
    }
    return {"goal": goal.tolist(), "times": times}


task, *arguments = sys.argv[1:]
print(json.dumps(gradient(int(arguments[0])) if task == "gradient" else least_norm(arguments[0], *map(int, arguments[1:]))))
