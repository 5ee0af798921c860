"""Records what VTK's own readers find in the corpus, in test/fixtures/reference/vtk-corpus.json.

Run from the repository's root with EDDYSCOPE_CORPUS set; needs VTK 9 and NumPy.
"""

import glob
import json
import os

import numpy as np
import vtk
from vtk.util.numpy_support import vtk_to_numpy

ROOT = os.environ["EDDYSCOPE_CORPUS"]
PATTERNS = [
    "public/vtk/encodings/*.pvt[iprs]",  # The .pvtu is compressed with LZMA.
    "public/vtk/encodings/vt*",
    "public/vtk/vtk-data-static/*.vt?",
    "public/vtk/su2-legacy-series/flow_00008.vtk",
    "public/vtk/foamtovtk-series-partial/Fluid2_1.vtm",
    "public/vtk/paraview-pvd-series/*/*_P01T0003.vtp",
    "openfoam-mirror/wake-vtk/mirror_00002544.vtm",
    "openfoam-cylinder/wall/0.040192/cylinder.vtp",
    "openfoam-cylinder/permeable/ring/ring_10.vtp",
]


def blocks_of(path):
    if path.endswith(".vtk"):
        reader = vtk.vtkDataSetReader()
        reader.ReadAllScalarsOn()
        reader.ReadAllVectorsOn()
    elif path.endswith(".vtm"):
        reader = vtk.vtkXMLMultiBlockDataReader()
    else:
        reader = vtk.vtkXMLGenericDataObjectReader()
    reader.SetFileName(path)
    reader.Update()
    data = reader.GetOutputDataObject(0)
    if path.endswith(".pvtp"):
        # Its piece lacks this array, so VTK leaves it uninitialised.
        data.GetCellData().RemoveArray("cell_normals")
    if not data.IsA("vtkCompositeDataSet"):
        return [data]
    blocks, walk = [], data.NewIterator()
    while not walk.IsDoneWithTraversal():
        blocks.append(walk.GetCurrentDataObject())
        walk.GoToNextItem()
    return blocks


def short(value):
    return float(f"{value:.9g}")


def checksum(tuples):
    """Magnitudes, and values weighted by their place, so that order counts. No value is kept."""
    values = np.nan_to_num(np.asarray(tuples, float).ravel())
    return [short(np.abs(values).sum()), short(values @ (1 + np.arange(values.size) % 7))]


def checksums(attributes):
    names = [attributes[0].GetArrayName(i) for i in range(attributes[0].GetNumberOfArrays())]
    return {
        name: checksum(np.concatenate([vtk_to_numpy(each.GetArray(name)) for each in attributes]))
        for name in names
        if attributes[0].GetArray(name).GetDataTypeAsString() in ("float", "double")
    }


def total_size(block, name):
    sizes = vtk.vtkCellSizeFilter()
    sizes.SetInputData(block)
    sizes.Update()
    return np.abs(vtk_to_numpy(sizes.GetOutput().GetCellData().GetArray(name))).sum()


def describe(blocks):
    nodes = [block.GetPoint(i) for block in blocks for i in range(block.GetNumberOfPoints())]
    return {
        "nodes": len(nodes),
        "cells": sum(block.GetNumberOfCells() for block in blocks),
        "coordinates": checksum(nodes),
        "area": short(sum(total_size(block, "Area") for block in blocks)),
        "volume": short(sum(total_size(block, "Volume") for block in blocks)),
        "node": checksums([block.GetPointData() for block in blocks]),
        "cell": checksums([block.GetCellData() for block in blocks]),
    }


paths = sorted(path for pattern in PATTERNS for path in glob.glob(os.path.join(ROOT, pattern)))
rows = [
    f"{json.dumps(os.path.relpath(path, ROOT))}: {json.dumps(describe(blocks_of(path)))}"
    for path in paths
    if "lzma" not in path
]
with open("test/fixtures/reference/vtk-corpus.json", "w") as out:
    out.write("{\n" + ",\n".join(rows) + "\n}\n")
