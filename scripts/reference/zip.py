"""Writes test/fixtures/zip with Python's zipfile, in the forms that fflate cannot write."""

import io
import zipfile
from pathlib import Path

FOLDER = Path(__file__).parents[2] / "test/fixtures/zip"
TABLE = "time,p\n" + "".join(f"{i},{i * i}\n" for i in range(8))


class Unseekable(io.BytesIO):
    """Makes zipfile put the sizes after each entry, in a data descriptor."""

    def seek(self, *_):
        raise OSError


def archive(name, into):
    with zipfile.ZipFile(into, "w") as out:
        out.comment = b"PK\x05\x06 in a comment"
        out.writestr(zipfile.ZipInfo("first.txt"), "")
        out.writestr(zipfile.ZipInfo(name), TABLE, zipfile.ZIP_DEFLATED)
    return into.getvalue()


(FOLDER / "descriptors.zip").write_bytes(archive("mic.csv", Unseekable()))
cp437 = archive("Dxse.csv", io.BytesIO()).replace(b"Dxse", "Düse".encode("cp437"))
(FOLDER / "cp437.zip").write_bytes(cp437)
zipfile.ZIP64_LIMIT = zipfile.ZIP_FILECOUNT_LIMIT = 1
(FOLDER / "zip64.zip").write_bytes(archive("mic.csv", io.BytesIO()))
