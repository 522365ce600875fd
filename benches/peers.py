"""Times a native peer on one thread, and prints JSON: peers.py TASK ARGUMENTS, with a JSON list of arguments."""

import json
import os
import sys
import time
from functools import partial
from itertools import product

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["RAYON_NUM_THREADS"] = "1"

import clarabel
import daqp
import numpy as np
import osqp
import piqp
from scipy import fft, linalg, optimize, sparse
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
    return min((fastest(work, 9 if taken < 150 else 2)[0] for taken, work in trials[:2]), default=1e300)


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
    """Minimises |x|^2 with Ax = b and x >= 0. Each peer is given with one accurate answer."""
    [(a, b)] = read_systems(path, n, m)
    eye, zeros = sparse.identity(n, format="csc"), np.zeros(n)
    dense_eye, by_columns, sparse_a = np.eye(n), np.asfortranarray(a), sparse.csc_matrix(a)
    rows = sparse.vstack([sparse_a, -eye], format="csc")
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

    def by_daqp(tolerance):
        sense = np.concatenate([np.zeros(n), np.full(m, 5)]).astype(np.intc)
        ends = np.concatenate([np.full(n, 1e30), b]), np.concatenate([zeros, b])
        return daqp.solve(dense_eye, zeros, a, *ends, sense, primal_tol=tolerance, iter_limit=10**6)[0]

    def by_piqp(tolerance, is_dense):
        solver = piqp.DenseSolver() if is_dense else piqp.SparseSolver()
        solver.settings.eps_abs = solver.settings.eps_rel = tolerance
        solver.settings.eps_duality_gap_abs = solver.settings.eps_duality_gap_rel = tolerance
        curvature, equations = (dense_eye.T, by_columns) if is_dense else (eye, sparse_a)
        solver.setup(curvature, zeros, equations, b, x_l=zeros)
        solver.solve()
        return solver.result.x.copy()

    goal = by_daqp(1e-12)
    times = {
        "DAQP": best_time(by_daqp, [[]], goal, 1e-5),
        "OSQP": best_time(by_osqp, product([0, 10], [0.1, 1.0, 3.0]), goal, 1e-5),
        "PIQP": best_time(by_piqp, [[True], [False]], goal, 1e-5),
        "Clarabel": best_time(by_clarabel, [[True], [False]], goal, 1e-5),
    }
    return {name: {"time": taken, "x": goal.tolist()} for name, taken in times.items()}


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


def any_nonnegative(path, m, n):
    [(a, b)] = read_systems(path, n, m)
    return timed({"SciPy, nnls": lambda: optimize.nnls(a, b, maxiter=100 * n)[0]}, 2)


def decomposition(path, m, n):
    """One SVD gives every z(eps). The answer is the path's end."""
    [(a, b)] = read_systems(path, n, m)

    def by_svd():
        u, sigma, vt = np.linalg.svd(a, full_matrices=False)
        return vt.T @ (u.T @ b / sigma)

    return timed({"numpy.linalg.svd": by_svd}, 2)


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


def deblur(path, size, line, eps, accuracy):
    """L-BFGS-B gets the best of several memories and starts, and stops as soon as it is near enough."""
    b = np.fromfile(path).reshape(size, size)
    offsets = np.arange(len(line)) - len(line) // 2
    gains = np.cos(np.pi * np.outer(np.arange(size), offsets) / size) @ line
    gains, data = np.outer(gains, gains), fft.dctn(b, norm="ortho")

    def value_and_gradient(x):
        residual = gains * fft.dctn(x.reshape(size, size), norm="ortho") - data
        gradient = fft.idctn(gains * residual, norm="ortho").ravel() + eps * x
        return 0.5 * (np.vdot(residual, residual) + eps * x @ x), gradient

    def solution(start, memory, iterations, callback=None):
        options = {"maxcor": memory, "maxiter": iterations, "ftol": 0, "gtol": 1e-12}
        bounds = optimize.Bounds(0, 1)
        return optimize.minimize(
            value_and_gradient, start, jac=True, method="L-BFGS-B", bounds=bounds, options=options, callback=callback
        ).x

    goal, trials = solution(np.zeros(size * size), 5, 400), []
    for start, memory in product([np.zeros(size * size), b.clip(0, 1).ravel()], [1, 2, 3, 5, 10]):
        errors = []
        solution(start, memory, 70, lambda x: errors.append(np.linalg.norm(x - goal) / np.linalg.norm(goal)))
        needed = next((i + 1 for i, error in enumerate(errors) if error <= accuracy), None)
        if needed:
            trials.append((fastest(partial(solution, start, memory, needed), 3)[0], memory, needed))
    return dict(zip(["time", "memory", "iterations"], min(trials)), goal=goal.tolist())


def scan(path, size, angles, rays, step):
    """Each entry is a ray's length in a pixel, which is a trapezoid in its distance from the centre."""
    b, places = np.fromfile(path), np.arange(size) - (size - 1) / 2
    x, y, blocks = np.tile(places, size), np.repeat(-places, size), []
    for angle in angles:
        low, high = sorted(np.abs([np.cos(angle), np.sin(angle)]))
        center = x * np.cos(angle) + y * np.sin(angle) + (rays - 1) / 2
        ray = np.concatenate([np.floor(center), np.floor(center) + 1]).astype(int)
        length = np.clip(0.5 + (high / 2 - np.abs(ray - np.tile(center, 2))) / max(low, 1e-9), 0, 1) / high
        kept = (length > 0) & (ray >= 0) & (ray < rays)
        pixel = np.tile(np.arange(size * size), 2)
        blocks.append(sparse.csr_matrix((length[kept], (ray[kept], pixel[kept])), (rays, size * size)))
    a = sparse.vstack(blocks).tocsr()
    first = step * (a.T @ b)
    forms = product([a, a.tocsc()], [a.T, a.T.tocsr()])
    taken = min(fastest(lambda: back @ (forth @ first - b), 300)[0] for forth, back in forms)
    return {"time": taken, "x": (first - step * (a.T @ (a @ first - b))).tolist()}


def table(path):
    return {"time": fastest(partial(np.loadtxt, path, delimiter=";"), 3)[0]}


def decay(s, b, t):
    """DeerLab's defaults: x >= 0, second differences, and a weight chosen by its own criterion."""
    import deerlab

    kernel = np.exp(-np.outer(s, 1 / np.array(t)))
    taken, _ = fastest(lambda: deerlab.snlls(np.array(b), kernel, lbl=np.zeros(len(t)), uq=False), 5)
    return {"time": taken}


def logistic(path, rows, cols, eps, accuracy):
    """Each solver at the loosest tolerance that comes within the accuracy of the answer."""
    from sklearn.linear_model import LogisticRegression

    numbers = np.fromfile(path)
    a, b = numbers[: rows * cols].reshape(rows, cols), numbers[rows * cols :]

    def fit(solver, tol):
        model = LogisticRegression(C=1 / eps, solver=solver, tol=tol, fit_intercept=False, max_iter=1000)
        return model.fit(a, b).coef_[0]

    goal, times = fit("newton-cholesky", 1e-13), {}
    for solver in ["lbfgs", "newton-cg", "newton-cholesky", "liblinear"]:
        for tol in 10.0 ** -np.arange(3, 12, 0.5):
            if np.linalg.norm(fit(solver, tol) - goal) <= accuracy * np.linalg.norm(goal):
                times[solver] = fastest(partial(fit, solver, tol), 5)[0]
                break
    return {"times": times, "x": goal.tolist()}


TASKS = {
    "logistic": logistic,
    "decay": decay,
    "deblur": deblur,
    "scan": scan,
    "table": table,
    "gradient": gradient,
    "qp": least_norm,
    "regression": regression,
    "nonnegative": nonnegative,
    "anyNonnegative": any_nonnegative,
    "decomposition": decomposition,
    "polyhedron": polyhedron,
}

task, arguments = sys.argv[1:]
print(json.dumps(TASKS[task](*json.loads(arguments))))
