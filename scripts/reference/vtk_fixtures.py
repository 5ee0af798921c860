"""Has VTK write test/fixtures/vtk. Run from the repository's root; needs VTK 9.

At every node p = 1 + x + 10 y + 100 z and U = (x, 2 y, 3 z). In every cell q = 1 + x + 10 y + 100 z
at the middle of its bounding box. test/unit/formats/vtk-forms.test.ts expects the same.
"""

import os

import vtk

FOLDER = "test/fixtures/vtk"
LEGACY_WRITERS = {
    "vtu": vtk.vtkUnstructuredGridWriter,
    "vtp": vtk.vtkPolyDataWriter,
    "vti": vtk.vtkStructuredPointsWriter,
    "vtr": vtk.vtkRectilinearGridWriter,
    "vts": vtk.vtkStructuredGridWriter,
}


def array(name, tuples, kind=vtk.vtkFloatArray):
    values = kind()
    values.SetName(name)
    values.SetNumberOfComponents(len(tuples[0]))
    for row in tuples:
        values.InsertNextTuple(row)
    return values


def ramp(x, y, z):
    return (1 + x + 10 * y + 100 * z,)


def with_values(data):
    nodes = [data.GetPoint(i) for i in range(data.GetNumberOfPoints())]
    boxes = [tuple(data.GetCell(i).GetBounds()) for i in range(data.GetNumberOfCells())]
    middles = [[(box[at] + box[at + 1]) / 2 for at in (0, 2, 4)] for box in boxes]
    pressure = array("p", [ramp(*node) for node in nodes], vtk.vtkDoubleArray)
    pressure.GetInformation().Set(vtk.vtkDataArray.UNITS_LABEL(), "Pa")
    velocity = array("U", [(x, 2 * y, 3 * z) for x, y, z in nodes])
    velocity.SetComponentName(1, "cross flow")
    data.GetPointData().SetScalars(pressure)
    data.GetPointData().SetVectors(velocity)
    data.GetPointData().SetGlobalIds(array("n", [(i,) for i in range(len(nodes))], vtk.vtkIdTypeArray))
    data.GetCellData().AddArray(array("q", [ramp(*middle) for middle in middles]))
    data.GetCellData().AddArray(array("cellID", [(i,) for i in range(len(boxes))], vtk.vtkIntArray))
    label = vtk.vtkStringArray()
    label.SetName("case name")
    label.InsertNextValue("a label with blanks, long enough for its length to need a second byte")
    data.GetFieldData().AddArray(label)
    data.GetFieldData().AddArray(array("TimeValue", [(0.25,)], vtk.vtkDoubleArray))
    return data


def points(positions):
    result = vtk.vtkPoints()
    for position in positions:
        result.InsertNextPoint(position)
    return result


def solids():
    """Cells in a 2 x 3 x 1 box."""
    grid = vtk.vtkUnstructuredGrid()
    box = [(x, y, z) for z in (0, 1) for y in (0, 3) for x in (0, 2)]
    edges = [(0, 1), (1, 2), (2, 0), (0, 4), (1, 4), (2, 4)]
    halves = [[(a + b) / 2 for a, b in zip(box[i], box[j])] for i, j in edges]
    grid.SetPoints(points(box + halves))
    faces = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]
    for kind, nodes in [
        (vtk.VTK_HEXAHEDRON, [0, 1, 3, 2, 4, 5, 7, 6]),
        (vtk.VTK_POLYHEDRON, [6] + [n for face in faces for n in (4, *face)]),
        (vtk.VTK_VOXEL, range(8)),
        (vtk.VTK_WEDGE, [0, 2, 1, 4, 6, 5]),
        (vtk.VTK_PYRAMID, [0, 1, 3, 2, 4]),
        (vtk.VTK_QUADRATIC_TETRA, [0, 1, 2, 4, *range(8, 14)]),
        (vtk.VTK_PIXEL, range(4)),
    ]:
        ids = vtk.vtkIdList()
        for node in nodes:
            ids.InsertNextId(node)
        grid.InsertNextCell(kind, ids)
    return with_values(grid)


def sheet():
    data = vtk.vtkPolyData()
    data.SetPoints(points([(x, y, 1) for x in (0, 1, 3) for y in (0, 2)]))
    for put, cells in [
        (data.SetVerts, [[5]]),
        (data.SetLines, [[0, 2, 3]]),
        (data.SetPolys, [[0, 2, 1], [2, 4, 5, 3], [0, 2, 4, 5, 1]]),
        (data.SetStrips, [[0, 1, 2, 3, 4]]),
    ]:
        lists = vtk.vtkCellArray()
        for cell in cells:
            lists.InsertNextCell(len(cell), cell)
        put(lists)
    return with_values(data)


def image(direction=None, extent=(0, 2, 0, 1, 0, 1)):
    data = vtk.vtkImageData()
    data.SetExtent(extent)
    data.SetOrigin(1, 2, 3)
    data.SetSpacing(0.5, 2, 3)
    if direction:
        data.SetDirectionMatrix(direction)
    return with_values(data)


def rectilinear():
    data = vtk.vtkRectilinearGrid()
    data.SetDimensions(3, 1, 2)
    data.SetXCoordinates(array("x", [(0,), (1,), (3,)]))
    data.SetYCoordinates(array("y", [(5,)]))
    data.SetZCoordinates(array("z", [(0,), (2,)]))
    return with_values(data)


def curvilinear():
    data = vtk.vtkStructuredGrid()
    data.SetDimensions(3, 2, 2)
    data.SetPoints(points([(i + j, 2 * j, k) for k in (0, 1) for j in (0, 1) for i in (0, 1, 3)]))
    return with_values(data)


def write(writer, name, data, **settings):
    writer.SetFileName(os.path.join(FOLDER, name))
    writer.SetInputData(data)
    for setting, value in settings.items():
        getattr(writer, "Set" + setting)(value)
    assert writer.Write()


def write_xml(name, data, **settings):
    kind = data.GetDataObjectType()
    writer = vtk.vtkXMLDataObjectWriter.NewWriter(kind)
    write(writer, name, data, **settings)


def main():
    os.makedirs(FOLDER, exist_ok=True)
    shapes = [
        ("solids", "vtu", solids),
        ("sheet", "vtp", sheet),
        ("image", "vti", image),
        ("rectilinear", "vtr", rectilinear),
        ("curvilinear", "vts", curvilinear),
    ]
    for name, extension, make in shapes:
        write_xml(f"{name}.{extension}", make())
        for encoding, file_type in [("ascii", 1), ("binary", 2)]:
            for version in (42, 51) if extension in ("vtu", "vtp") else (51,):
                path = f"{name}-{encoding}-v{version}.vtk"
                write(LEGACY_WRITERS[extension](), path, make(), FileType=file_type, FileVersion=version)

    ascii_, inline, appended = 0, 1, 2
    none, zlib, lz4, lzma = 0, 1, 2, 3
    for name, mode, base64, compressor, header, order in [
        ("ascii", ascii_, 1, none, 32, 1),
        ("inline", inline, 1, none, 32, 1),
        ("inline-zlib-big", inline, 1, zlib, 64, 0),
        ("appended-base64", appended, 1, none, 64, 1),
        ("appended-lz4", appended, 1, lz4, 32, 1),
        ("raw-big", appended, 0, none, 32, 0),
        ("raw-zlib", appended, 0, zlib, 64, 1),
        ("raw-lz4-big", appended, 0, lz4, 64, 0),
        ("lzma", appended, 0, lzma, 32, 1),
    ]:
        write_xml(
            f"solids-{name}.vtu",
            solids(),
            DataMode=mode,
            EncodeAppendedData=base64,
            CompressorType=compressor,
            HeaderType=header,
            ByteOrder=order,
            BlockSize=56,
        )
    write_xml("turned.vti", image((0, -1, 0, 1, 0, 0, 0, 0, 1), (2, 4, 1, 2, 0, 1)))


main()
