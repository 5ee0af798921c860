import { shapeDimension, type Mesh } from '../model/mesh';
import { emptyFaces, readFaces, type Faces } from './cells';
import { faceOrienter } from './orient';
import { PairTable, scramble } from './pair-table';

/** `faces` is refilled after the call, so copy whatever must last. */
type FaceVisitor = (faces: Faces, face: number, cell: number) => void;

/**
 * Visits every 2D cell, and then each face that belongs to one solid cell only and is not also a 2D
 * cell, turned outwards. Both come in the order of their cells. Hidden cells count as absent.
 */
export function forEachVisibleFace(mesh: Mesh, hidden: Uint8Array, visit: FaceVisitor): void {
  const { shapes } = mesh;
  const faces = emptyFaces();
  const key = new Int32Array(2);

  // A face leaves the table when its second cell is met, so the table holds little more than the
  // boundary, however large the volume.
  const unpaired = new PairTable();
  for (let cell = 0; cell < shapes.length; cell++) {
    if (hidden[cell] || shapeDimension(shapes[cell]) !== 3) continue;
    readFaces(mesh, cell, faces);
    for (let face = 0; face < faces.count; face++) {
      findFaceKey(faces, face, key);
      if (!unpaired.add(key[0], key[1], cell)) unpaired.delete(key[0], key[1]);
    }
  }

  for (let cell = 0; cell < shapes.length; cell++) {
    if (hidden[cell] || shapeDimension(shapes[cell]) !== 2) continue;
    readFaces(mesh, cell, faces);
    for (let face = 0; face < faces.count; face++) {
      findFaceKey(faces, face, key);
      unpaired.delete(key[0], key[1]);
      visit(faces, face, cell);
    }
  }

  const exposed = new Uint8Array(shapes.length);
  unpaired.forEachValue((cell) => (exposed[cell] = 1));
  const orient = faceOrienter(mesh.nodes);
  for (let cell = 0; cell < shapes.length; cell++) {
    if (!exposed[cell]) continue;
    readFaces(mesh, cell, faces);
    orient(faces);
    for (let face = 0; face < faces.count; face++) {
      findFaceKey(faces, face, key);
      if (unpaired.delete(key[0], key[1])) visit(faces, face, cell);
    }
  }
}

/**
 * A 64-bit fingerprint of a face's nodes, in any order. Among a hundred million faces, with a
 * million unpaired at a time, the chance that any two are confused is below 1 in 100,000.
 */
export function findFaceKey({ offsets, corners }: Faces, face: number, key: Int32Array): void {
  key[0] = key[1] = 0;
  for (let at = offsets[face]; at < offsets[face + 1]; at++) {
    const bits = scramble(corners[at] + 1);
    key[0] += bits;
    key[1] += scramble(bits);
  }
}
