"""Cuts the mirror and cylinder samples from the full runs, and prints what the cutting cost.

Usage: python3 scripts/make-samples.py CORPUS        (needs VTK, NumPy and SciPy)
"""

import sys
import zipfile
from itertools import groupby
from pathlib import Path

import numpy as np
import vtk
from scipy.signal import resample, welch
from vtk.util.numpy_support import vtk_to_numpy

SAMPLES = Path(__file__).resolve().parent.parent / "public" / "samples"
REFERENCE_PRESSURE = 2e-5

MIRROR_DENSITY = 1.2
MIRROR_OCTAVES = 1000 * 2.0 ** np.arange(-6, 1)
LOUDEST_FACE = 1226

# Of 128, over the same period. The Nyquist frequency is then 195 Hz.
WAKE_FRAMES = 80
WAKE_OCTAVES = MIRROR_OCTAVES[:4]
# The wake's geometry file is copied as it is, and lists its cells in this order.
WAKE_SECTIONS = [
    ("penta6", range(128)),
    ("hexa8", range(128, 39932)),
    ("nfaced", range(39932, 40016)),
]

SECTORS = 112
# Eleven whole periods of the tone, so that a band-passed animation loops without a jump.
CYLINDER_FRAMES = 139
CYLINDER_HARMONICS = 618.0 * np.arange(1, 4)
# Counted in rings of cells from the wall: they end at r = 0.06 m and r = 1.61 m.
MERGED_RINGS, KEPT_RINGS = 48, 154


def read_case(path):
    """The nodes, cells and times of a one-part case, and its pressure by frame and cell."""
    reader = vtk.vtkGenericEnSightReader()
    reader.SetCaseFileName(str(path))
    reader.UpdateInformation()
    times = reader.GetOutputInformation(0).Get(vtk.vtkStreamingDemandDrivenPipeline.TIME_STEPS())
    frames = []
    for time in times:
        reader.UpdateTimeStep(time)
        grid = reader.GetOutput().GetBlock(0)
        frames.append(vtk_to_numpy(grid.GetCellData().GetArray("p")).astype(float))
    corners = vtk_to_numpy(grid.GetCells().GetConnectivityArray()).copy()
    faces = np.split(corners, vtk_to_numpy(grid.GetCells().GetOffsetsArray())[1:-1])
    nodes = vtk_to_numpy(grid.GetPoints().GetData()).astype(float)
    # VTK holds times as float32; the case files give six digits.
    return nodes, faces, np.array([float(f"{time:.5e}") for time in times]), np.array(frames)


def lines(*texts):
    return b"".join(text.encode().ljust(80, b"\0") for text in texts)


def integers(values):
    return np.asarray(values, "<i4").tobytes()


def reals(values):
    # Adding zero turns -0 into 0, which compresses better.
    return (np.asarray(values, "<f4") + np.float32(0)).tobytes()


def surface_case(name, part, nodes, faces, times, pressure):
    """The files of a C binary EnSight Gold case of faces, by path."""
    element_type = lambda face: {3: "tria3", 4: "quad4"}.get(len(faces[face]), "nsided")
    sections = [(kind, list(run)) for kind, run in groupby(range(len(faces)), element_type)]

    geometry = lines("C Binary", "Eddyscope sample", name, "node id off", "element id off", "part")
    geometry += integers(1) + lines(part, "coordinates") + integers(len(nodes)) + reals(nodes.T)
    for kind, run in sections:
        geometry += lines(kind) + integers(len(run))
        if kind == "nsided":
            geometry += integers([len(faces[face]) for face in run])
        geometry += integers(np.concatenate([faces[face] for face in run]) + 1)
    return case_files(name, geometry, sections, times, pressure)


def case_files(name, geometry, sections, times, pressure):
    """`sections` gives each element type in the geometry file, with the indices of its cells."""
    case = [
        "FORMAT\ntype: ensight gold\n\nGEOMETRY\nmodel: geometry\n",
        "VARIABLE\nscalar per element: 1 p data/p.***\n",
        f"TIME\ntime set: 1\nnumber of steps: {len(times)}",
        "filename start number: 0\nfilename increment: 1\ntime values:",
        *(f"{time:.5e}" for time in times),
    ]
    files = {f"{name}.case": "\n".join(case) + "\n", "geometry": geometry}
    for frame, values in enumerate(pressure):
        body = b"".join(lines(kind) + reals(values[run]) for kind, run in sections)
        files[f"data/p.{frame:03d}"] = lines("p", "part") + integers(1) + body
    return {f"{name}/{member}": content for member, content in files.items()}


def write_sample(name, files):
    """The same input gives the same bytes."""
    path = SAMPLES / f"{name}.zip"
    with zipfile.ZipFile(path, "w") as archive:
        for member, content in files.items():
            info = zipfile.ZipInfo(member)
            info.external_attr = 0o644 << 16
            archive.writestr(info, content, zipfile.ZIP_DEFLATED, 9)
    print(f"{path.name}: {path.stat().st_size} bytes")


def round_to_power_of_two(pressure, largest_quantum):
    """Multiples of a power of two end in zero bits, which is what deflate can use."""
    quantum = 2 ** np.floor(np.log2(largest_quantum))
    print(f"quantum from {quantum.min()} to {quantum.max()}")
    return np.round(pressure / quantum) * quantum


def band_powers(pressure, times, width, centres, ratio):
    """Mean square by band and face, from Hann-windowed segments."""
    rate = (len(times) - 1) / (times[-1] - times[0])
    frequency, density = welch(pressure, rate, "hann", width, axis=0)
    inside = [(frequency >= c / ratio**0.5) & (frequency < c * ratio**0.5) for c in centres]
    return np.array([density[bins].sum(axis=0) * frequency[1] for bins in inside])


def report_change(label, power, exact_power):
    change = abs(10 * np.log10(power / exact_power))
    print(f"  {label}: median {np.median(change):.4f} dB, worst {change.max():.4f} dB")


def make_walls(corpus):
    nodes, faces, times, exact = read_case(corpus / "openfoam-mirror/walls/walls.case")
    octaves = lambda pressure: band_powers(pressure, times, 128, MIRROR_OCTAVES, 2)
    # Levels differ widely between faces and bands, so each face gets a quantum of its own.
    rounded = round_to_power_of_two(exact, np.sqrt(octaves(exact).min(axis=0)) / 1.5)
    rounded[:, LOUDEST_FACE] = exact[:, LOUDEST_FACE]

    report_change("overall", rounded.var(axis=0), exact.var(axis=0))
    for centre, power, exact_power in zip(MIRROR_OCTAVES, octaves(rounded), octaves(exact)):
        report_change(f"octave at {centre:.0f} Hz", power, exact_power)
    loudest = octaves(rounded)[:, LOUDEST_FACE] * (MIRROR_DENSITY / REFERENCE_PRESSURE) ** 2
    print(f"  face {LOUDEST_FACE}: {np.round(10 * np.log10(loudest), 3)} dB")
    return surface_case("walls", "mirror and plate", nodes, faces, times, rounded)


def make_wake(corpus):
    folder = corpus / "openfoam-mirror/wake"
    _, _, times, exact = read_case(folder / "mirror.case")
    period = len(times) * (times[-1] - times[0]) / (len(times) - 1)

    def band(pressure, low, high):
        """The Fourier coefficients of the whole record, as the band-pass animation uses them."""
        modes = np.fft.rfft(pressure, axis=0) / len(pressure)
        frequency = np.arange(len(modes)) / period
        return modes[(frequency >= low) & (frequency < high)]

    power = lambda modes: 2 * (abs(modes) ** 2).sum(axis=0)
    octave = lambda pressure, centre: power(band(pressure, centre / 2**0.5, centre * 2**0.5))
    # Cutting off the transform leaves every coefficient below the new Nyquist frequency as it was.
    thinned = resample(exact, WAKE_FRAMES, axis=0)
    quietest = np.min([octave(exact, centre) for centre in WAKE_OCTAVES], axis=0)
    rounded = round_to_power_of_two(thinned, np.sqrt(quietest) / 2.5)

    report_change("overall", rounded.var(axis=0), exact.var(axis=0))
    for centre in WAKE_OCTAVES:
        report_change(f"octave at {centre:.0f} Hz", octave(rounded, centre), octave(exact, centre))
    shedding = band(exact, 30, 50)
    error = np.sqrt(power(band(rounded, 30, 50) - shedding) / power(shedding))
    print(f"  rms error from 30 to 50 Hz: median {np.median(error):.1%}, worst {error.max():.1%}")

    geometry = (folder / "data/00002504/geometry").read_bytes()
    times = times[0] + period * np.arange(WAKE_FRAMES) / WAKE_FRAMES
    return case_files("wake", geometry, WAKE_SECTIONS, times, rounded)


def polar_order(points):
    """Indices by ring, from the wall outwards, and by sector, anticlockwise from the x axis."""
    rings = np.argsort(np.hypot(points[:, 0], points[:, 1])).reshape(-1, SECTORS)
    # The nudge keeps nodes that lie on the x axis at the start of their ring.
    angle = (np.arctan2(points[rings, 1], points[rings, 0]) + 1e-3) % (2 * np.pi)
    return np.take_along_axis(rings, np.argsort(angle), axis=1)


def make_wall(corpus):
    """The cylinder's own faces, unrounded, at the times of the mid-plane."""
    folders = (corpus / "openfoam-cylinder/wall").iterdir()
    folders = sorted(folders, key=lambda folder: float(folder.name))[:CYLINDER_FRAMES]
    frames = []
    for folder in folders:
        reader = vtk.vtkXMLPolyDataReader()
        reader.SetFileName(str(folder / "cylinder.vtp"))
        reader.Update()
        wall = reader.GetOutput()
        frames.append(vtk_to_numpy(wall.GetCellData().GetArray("p")).astype(float))
    faces = vtk_to_numpy(wall.GetPolys().GetConnectivityArray()).reshape(-1, 4)
    nodes = vtk_to_numpy(wall.GetPoints().GetData()).astype(float)
    times = [float(folder.name) for folder in folders]
    return surface_case("wall", "cylinder", nodes, faces, times, np.array(frames))


def make_microphones(corpus, times):
    """The probe file's header, and all its lines over the period of these times."""
    text = (corpus / "openfoam-cylinder/microphones/0/p").read_text().splitlines()
    start, end = times[0] - 1e-7, 2 * times[-1] - times[-2] - 1e-7
    is_kept = lambda line: line[0] == "#" or start < float(line.split()[0]) < end
    kept = [" ".join(line.split()) for line in text if is_kept(line)]
    return {"microphones/0/p": "\n".join(kept) + "\n"}


def make_forces(corpus):
    """Drag and lift at every step from the start of the run, to six digits."""
    text = (corpus / "openfoam-cylinder/forceCoeffs/0/coefficient.dat").read_text().splitlines()
    *comments, names = [line for line in text if line[0] == "#"]
    columns = [names[1:].split().index(name) for name in ("Time", "Cd", "Cl")]
    rows = ["\t".join(f"{value:.6g}" for value in row) for row in np.loadtxt(text)[:, columns]]
    return {"forceCoeffs/0/coefficient.dat": "\n".join([*comments, "# Time\tCd\tCl", *rows, ""])}


def make_cylinder(corpus):
    nodes, faces, times, pressure = read_case(corpus / "openfoam-cylinder/midplane/midplane.case")
    times = times[:CYLINDER_FRAMES]
    pressure = pressure[:CYLINDER_FRAMES, polar_order(nodes[np.array(faces)].mean(axis=1))]
    circles = nodes[polar_order(nodes)] * [1, 1, 0]

    # Each kept ring is the area-weighted mean of the rings between two kept circles.
    kept = np.r_[0:MERGED_RINGS:2, MERGED_RINGS : KEPT_RINGS + 1]
    area = np.diff(circles[: KEPT_RINGS + 1, 0, 0] ** 2)[:, None]
    totals = np.add.reduceat(pressure[:, :KEPT_RINGS] * area, kept[:-1], axis=1)
    exact = totals / np.add.reduceat(area, kept[:-1])
    # One quantum for a whole ring lets neighbours repeat each other's values.
    ring_rms = np.sqrt(exact.var(axis=0).mean(axis=1, keepdims=True))
    rounded = round_to_power_of_two(exact, np.clip(ring_rms / 32, 0.5, 2))

    index = np.arange(len(kept) * SECTORS).reshape(-1, SECTORS)
    turned = np.roll(index, -1, axis=1)
    quads = np.stack([index[:-1], index[1:], turned[1:], turned[:-1]], axis=-1).reshape(-1, 4)
    exact, rounded = (values.reshape(len(times), -1) for values in (exact, rounded))
    nodes = circles[kept].reshape(-1, 3)
    write_sample("cylinder", surface_case("cylinder", "mid-plane", nodes, quads, times, rounded))
    write_sample("cylinder-far-field", make_wall(corpus) | make_microphones(corpus, times))
    write_sample("cylinder-forces", make_forces(corpus))

    print(f"  largest change of a value: {abs(rounded - exact).max():.3f} Pa")
    report_change("overall", rounded.var(axis=0), exact.var(axis=0))
    thirds = lambda p: band_powers(p, times, len(times), CYLINDER_HARMONICS, 2 ** (1 / 3))
    for centre, power, exact_power in zip(CYLINDER_HARMONICS, thirds(rounded), thirds(exact)):
        loud = exact_power > REFERENCE_PRESSURE**2 * 10 ** (90 / 10)
        label = f"third octave about {centre:.0f} Hz, the {loud.mean():.0%} of faces above 90 dB"
        report_change(label, power[loud], exact_power[loud])


if __name__ == "__main__":
    corpus = Path(sys.argv[1])
    write_sample("mirror", make_walls(corpus) | make_wake(corpus))
    make_cylinder(corpus)
