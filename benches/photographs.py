"""Blurs scikit-image's photographs as a camera would, and restores them with its own methods.

`photographs.py FOLDER quality` writes, for each case, the JPEG and the truth as PNG. It prints a list as JSON,
with the best of `wiener` and of `richardson_lucy`, given the true blur. `large` writes one of 12 megapixels.
"""

import json
import os
import sys
import time

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from PIL import Image
from scipy import signal
from skimage import data, restoration

NAMES = ["astronaut", "camera", "chelsea", "coffee", "rocket", "coins", "immunohistochemistry"]
CROP = 24


def light_of(stored):
    return np.where(stored <= 0.04045, stored / 12.92, ((stored + 0.055) / 1.055) ** 2.4)


def stored_of(light):
    light = light.clip(0, 1)
    return np.where(light <= 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)


def psf_of(through):
    """Each pixel is sampled 8 by 8, apart from the engine's own way."""
    places = (np.arange(41 * 8) + 0.5) / 8 - 20.5
    x, y = np.meshgrid(places, -places)
    if through["kind"] == "gaussian":
        fine = np.exp(-0.5 * (x * x + y * y) / through["deviation"] ** 2)
    elif through["kind"] == "disc":
        fine = np.hypot(x, y) <= through["radius"]
    else:
        turned = (x + 1j * y) * np.exp(-1j * np.radians(through["angle"]))
        fine = (abs(turned.real) <= through["length"] / 2) & (abs(turned.imag) <= 0.4)
    psf = fine.reshape(41, 8, 41, 8).sum(axis=(1, 3))
    return psf / psf.sum()


def decibels(picture, truth):
    return -10 * np.log10(np.mean((picture - truth) ** 2))


def best_of(restore, settings, blurred, truth):
    """On light, with a mirrored margin, which serves both methods better than their own borders."""
    light = np.pad(light_of(blurred), [(40, 40), (40, 40), (0, 0)], "symmetric")
    taper = [np.minimum(1, np.minimum(np.arange(n), np.arange(n)[::-1]) / 30) for n in light.shape[:2]]
    light = light.mean() + (light - light.mean()) * np.outer(*taper)[..., None]
    trials = []
    for setting in settings:
        start = time.perf_counter()
        planes = [restore(light[..., k], setting) for k in range(light.shape[2])]
        taken = 1000 * (time.perf_counter() - start)
        trials.append((decibels(stored_of(np.stack(planes, 2)[40:-40, 40:-40]), truth), taken))
    return dict(zip(["decibels", "time"], max(trials)))


def large(folder):
    sharp = np.tile(np.vstack([data.coffee(), data.coffee()[::-1]]), (4, 7, 1))[:3000, :4000] / 255
    light = signal.oaconvolve(light_of(sharp), psf_of({"kind": "disc", "radius": 4})[..., None], "same")
    noisy = stored_of(light) + np.random.default_rng(1).normal(0, 0.004, light.shape)
    Image.fromarray((255 * noisy.clip(0, 1)).round().astype("uint8")).save(f"{folder}/large.jpg", quality=92)
    return f"{folder}/large.jpg"


def compared(folder):
    random, cases = np.random.default_rng(1), []
    for name in NAMES:
        sharp = np.atleast_3d(getattr(data, name)() / 255)
        for quality in [92, 80]:
            for through in [
                {"kind": "gaussian", "deviation": random.uniform(1.5, 3.5)},
                {"kind": "disc", "radius": random.uniform(3, 8)},
                {"kind": "motion", "length": random.uniform(8, 25), "angle": random.uniform(-90, 90)},
            ]:
                psf, inner = psf_of(through), np.s_[CROP:-CROP, CROP:-CROP]
                light = signal.fftconvolve(light_of(sharp), psf[..., None], "same")[inner]
                noisy = stored_of(light) + random.normal(0, 0.004, light.shape)
                file = f"{folder}/{name}-{through['kind']}-{quality}.jpg"
                Image.fromarray((255 * noisy.clip(0, 1)).round().astype("uint8").squeeze()).save(file, quality=quality)
                truth, blurred = sharp[inner], np.atleast_3d(np.asarray(Image.open(file)) / 255)
                case = {"file": file, "truth": f"{folder}/{name}.png", "through": through}
                case["decibels"] = decibels(blurred, truth)
                Image.fromarray((255 * truth).round().astype("uint8").squeeze()).save(case["truth"])
                wiener = lambda plane, balance: restoration.wiener(plane, psf, balance, clip=False)
                lucy = lambda plane, count: restoration.richardson_lucy(plane, psf, count, clip=False)
                case["wiener"] = best_of(wiener, 10 ** np.arange(-3, 0.1, 0.33), blurred, truth)
                case["richardson_lucy"] = best_of(lucy, [10, 20, 40], blurred, truth)
                cases.append(case)
    return cases


print(json.dumps({"quality": compared, "large": large}[sys.argv[2]](sys.argv[1])))
