"""Reads the corpus's WAV files with SciPy, and writes counts, sums and a few samples.

    python3 scripts/reference/wav.py CORPUS > test/fixtures/reference/wav.json
"""

import io
import json
import struct
import sys
import warnings
from pathlib import Path

import numpy as np
from scipy.io import wavfile


def as_riff(content):
    """SciPy 1.10 has no RF64, so its 64-bit sizes are copied into the plain header."""
    if content[:4] != b"RF64":
        return content
    (size,) = struct.unpack_from("<Q", content, 28)
    at = content.index(b"data") + 4
    return b"RIFF" + struct.pack("<I", len(content) - 8) + content[8:at] + struct.pack("<I", size) + content[at + 4 :]


def describe(path):
    rate, samples = wavfile.read(io.BytesIO(as_riff(path.read_bytes())))
    full_scale = 2.0 ** (8 * samples.itemsize - 1) if samples.dtype.kind == "i" else 1
    samples = samples.reshape(len(samples), -1).astype(float) / full_scale
    return {
        "rate": rate,
        "frames": len(samples),
        "sums": samples.sum(axis=0).tolist(),
        "squares": np.square(samples).sum(axis=0).tolist(),
        "middle": samples[len(samples) // 2 + 1].tolist(),
    }


warnings.simplefilter("ignore", wavfile.WavFileWarning)
root = Path(sys.argv[1])
paths = sorted(path for path in (root / "public/wav").rglob("*") if path.suffix.lower() == ".wav")
json.dump({path.relative_to(root).as_posix(): describe(path) for path in paths}, sys.stdout)
