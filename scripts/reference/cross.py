"""Writes test/fixtures/reference/cross.json: SciPy's cross-spectra and coherence of two signals."""

import json
from pathlib import Path

import numpy as np
import scipy
from analysis import FRAMES, STEP, rounded, segmentation
from scipy import signal

RANDOM = np.random.default_rng(5)
FORCE = np.round(40 + RANDOM.normal(0, 2, FRAMES), 6)
HEARD = signal.lfilter([0.2, 0, 1.5], [1, -0.6], FORCE - 40)
PRESSURE = np.round(101325 + HEARD + RANDOM.normal(0, 1.5, FRAMES), 6)


def case(**settings):
    """Every bin but the first, and the coherence of bins 3 to 9 as one band."""
    segments = segmentation(settings, "smoothing", "hann")
    options = {"fs": 1 / STEP, "nperseg": len(segments["window"]), **segments}
    frequencies, cross = signal.csd(FORCE, PRESSURE, **options)
    coherence = signal.coherence(FORCE, PRESSURE, **options)[1]
    given, heard = (signal.welch(values, **options)[1] for values in (FORCE, PRESSURE))
    return {
        "settings": settings,
        "real": rounded(cross.real[1:]),
        "imaginary": rounded(cross.imag[1:]),
        "phase": rounded(np.angle(cross[1:], deg=True)),
        "coherence": rounded(coherence[1:]),
        "gain": rounded(abs(cross / given)[1:]),
        "coherent": rounded((coherence * heard)[1:]),
        "band": f"{2.5 * frequencies[1]}-{9.5 * frequencies[1]}",
        "inBand": np.average(coherence[3:10], weights=heard[3:10]),
    }


def main():
    reference = {
        "source": f"SciPy {scipy.__version__}, NumPy {np.__version__}",
        "step": STEP,
        "force": FORCE.tolist(),
        "pressure": PRESSURE.tolist(),
        "cases": [
            case(),
            case(width="64", window="hamming"),
            case(width="37", window="none", overlap="0"),
            case(width="24", window="flat-top", overlap="21"),
        ],
    }
    path = Path(__file__).parents[2] / "test/fixtures/reference/cross.json"
    path.write_text(json.dumps(reference, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    main()
