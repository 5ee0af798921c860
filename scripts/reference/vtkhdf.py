"""Writes test/fixtures/vtkhdf with h5py, and, given the corpus, facts about its VTKHDF files.

    python3 scripts/reference/vtkhdf.py [CORPUS]

In every fixture, a value is 100 * step + the number of its point or cell.
"""

import json
import sys
from pathlib import Path

import h5py
import numpy as np

FIXTURES = Path(__file__).parents[2] / "test/fixtures"
TIMES = [0.5, 0.75, 1.0]
SQUARE = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]], "f4")
TETRAHEDRON = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]], "f4")


def values(count, steps=3, first=0, dtype="f4"):
    return (100 * np.arange(steps)[:, None] + first + np.arange(count)).astype(dtype).ravel()


def write(name, fill, libver="latest"):
    with h5py.File(FIXTURES / "vtkhdf" / name, "w", libver=libver) as file:
        root = file.create_group("VTKHDF")
        root.attrs["Version"] = [2, 5]
        fill(root)


def put(group, **arrays):
    for name, data in arrays.items():
        group.create_dataset(name.replace("_", "/"), data=data, track_times=False)


def steps(group, **tables):
    group.create_group("Steps").attrs["NSteps"] = 3
    put(group["Steps"], Values=TIMES, **tables)


def grid(root):
    """Two partitions: a tetrahedron, and one twice as large that is written as a polyhedron."""
    root.attrs["Type"] = np.bytes_("UnstructuredGrid")
    put(root, NumberOfPoints=[4, 4], NumberOfCells=[1, 1], NumberOfConnectivityIds=[4, 4])
    put(root, Points=np.vstack([TETRAHEDRON, 2 * TETRAHEDRON]), Types=np.uint8([10, 42]))
    put(root, Offsets=[0, 4, 0, 4], Connectivity=[0, 1, 2, 3] * 2)
    put(root, NumberOfFaces=[0, 4], NumberOfFaceConnectivityIds=[0, 12])
    put(root, NumberOfPolyhedronToFaceIds=[0, 4], PolyhedronToFaces=range(4))
    put(root, PolyhedronOffsets=[0, 0, 0, 4], FaceOffsets=[0, 0, 3, 6, 9, 12])
    put(root, FaceConnectivity=[0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2])
    steps(root, PartOffsets=[0] * 3, NumberOfParts=[2] * 3, PointOffsets=[0] * 3)
    put(root["Steps"], PointDataOffsets_U=[0, 8, 16], CellDataOffsets_p=[4, 2, 0])
    put(root, CellData_p=values(2, dtype=">f8").reshape(3, 2)[::-1].ravel())
    root.create_dataset("PointData/U", data=values(8)[:, None] * [1, 2, 3], compression="gzip")


def square(group, first=0, sizes=(4, 4, 4), corners=(0, 1, 2, 3) * 3, written=3):
    """A line and a quad, which rise by 1 each step."""
    group.attrs["Type"] = "PolyData"
    put(group, NumberOfPoints=sizes, Points=np.vstack([SQUARE + [0, 0, z] for z in range(3)]))
    put(group, Lines_NumberOfCells=[1] * 3, Lines_NumberOfConnectivityIds=[2] * 3)
    put(group, Lines_Offsets=[0, 2] * 3, Lines_Connectivity=[0, 2] * 3)
    put(group, Polygons_NumberOfCells=[1] * 3, Polygons_NumberOfConnectivityIds=[4] * 3)
    put(group, Polygons_Offsets=[0, 4] * 3, Polygons_Connectivity=corners)
    step = np.arange(3)[:, None]
    steps(group, PartOffsets=range(3), PointOffsets=[0, 4, 8], CellOffsets=step * [0, 1, 1, 0])
    put(group["Steps"], ConnectivityIdOffsets=step * [0, 2, 4, 0], PointDataOffsets_p=[0, 4, 8])
    put(group, PointData_p=values(4, written, first))


def image(root):
    root.attrs.update(Type="ImageData", WholeExtent=[1, 3, 0, 1, 0, 0], Origin=[10.0, 0, 0])
    root.attrs.update(Spacing=[2.0, 3, 1], Direction=[0.0, -1, 0, 1, 0, 0, 0, 0, 1])
    steps(root)
    put(root, PointData_p=values(6, dtype="i2").reshape(3, 1, 2, 3))
    put(root, CellData_U=(values(2)[:, None] * [1, 2]).reshape(3, 2, 2))


def blocks(root):
    root.attrs["Type"] = "PartitionedDataSetCollection"
    for index, (name, node) in enumerate([("b", "wall"), ("a", "door")]):
        square(root.create_group(name), first=4 * index)
        root[name].attrs["Index"] = index
        root[f"Assembly/{node}/{name}"] = h5py.SoftLink(f"/VTKHDF/{name}")
    put(root, a_PointData_T=values(4, 1, 4), a_PointData_vtkGhostType=np.uint8([0, 1, 0, 2]))


def still(step):
    def fill(root):
        root.attrs["Version"] = [1, 0]
        put(root, NumberOfPoints=[4], NumberOfCells=[1], NumberOfConnectivityIds=[4])
        put(root, Points=SQUARE, Types=np.uint8([9]), Offsets=[0, 4], Connectivity=range(4))
        put(root, PointData_p=values(4, 1, 100 * step), FieldData_TimeValue=[TIMES[step]])

    return fill


def elsewhere(root):
    square(root)
    layout = h5py.VirtualLayout((12,), "f4")
    layout[:] = h5py.VirtualSource("other.h5", "q", (12,))
    root["PointData"].create_virtual_dataset("q", layout)


def huge(root):
    image(root)
    root.attrs["WholeExtent"] = [0, 999, 0, 999, 0, 999]


def trilinear_volume(corners):
    """Exact, by Gauss points. VTK's five tetrahedra are 3% short on the can's warped cells."""
    signs = 2.0 * np.vstack([SQUARE, SQUARE + [0, 0, 1]]) - 1
    volumes = 0
    for point in signs / np.sqrt(3):
        factors = 1 + signs * point
        slopes = signs * factors.prod(axis=1)[:, None] / factors / 8
        volumes = volumes + np.linalg.det(slopes.T @ corners.astype("f8"))
    return float(np.abs(volumes).sum())


def corpus_facts(folder):
    """Sums over a frame, weighted by the point's number so that order counts."""
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkIOHDF import vtkHDFReader

    def moment(array):
        return float(np.arange(1, len(array) + 1) @ array.astype("f8"))

    reader = vtkHDFReader()
    reader.SetFileName(str(folder / "can-static/can-vtu.hdf"))
    reader.Update()
    can = reader.GetOutput()
    hexahedra = vtk_to_numpy(can.GetCells().GetConnectivityArray()).reshape(-1, 8)
    facts = {
        "can": {
            "volume": trilinear_volume(vtk_to_numpy(can.GetPoints().GetData())[hexahedra]),
            "EQPS": moment(vtk_to_numpy(can.GetCellData().GetArray("EQPS"))),
            "VEL.z": moment(vtk_to_numpy(can.GetPointData().GetArray("VEL"))[:, 2]),
        }
    }
    # VTK 9.1 reads neither polydata nor steps.
    root = h5py.File(folder / "warping-spheres/warping_spheres.vtkhdf")["VTKHDF"]
    frames = root["PointData/SpatioTemporalHarmonics"][:].reshape(100, -1)
    facts["spheres"] = {
        "cells": int(root["Polygons/NumberOfCells"][:2].sum()),
        "x": moment(root["Points"][: frames.shape[1], 0]),
        "frames": {step: moment(frames[step]) for step in (0, 37, 99)},
    }
    return facts


write("grid.vtkhdf", grid)
write("moving.vtkhdf", square)
write("image.vtkhdf", image, libver="earliest")
write("blocks.vtkhdf", blocks)
write("unfinished.vtkhdf", lambda root: square(root, written=2))
write("growing.vtkhdf", lambda root: square(root, sizes=(4, 4, 5)))
write("remeshed.vtkhdf", lambda root: square(root, corners=(0, 1, 2, 3) + (1, 2, 3, 0) * 2))
write("elsewhere.vtkhdf", elsewhere)
write("huge.vtkhdf", huge)
write("amr.vtkhdf", lambda root: root.attrs.update(Type="OverlappingAMR"))
write("other.h5", lambda root: root.file.move("VTKHDF", "results"))
for number in range(3):
    write(f"still_{9 + number}.hdf", still(number))
if len(sys.argv) > 1:
    facts = corpus_facts(Path(sys.argv[1]) / "public/vtkhdf")
    (FIXTURES / "reference/vtkhdf.json").write_text(json.dumps(facts, indent=2) + "\n")
