import type { Vector } from '../../geometry/vector';
import { formatCount, formatNumber } from '../../model/format-number';
import { InputError } from '../../model/input-error';
import { sumOf } from '../../model/numbers';
import type { Panels } from '../panels';
import { weighFaces } from './cap-weights';
import { findEnds } from './caps';
import { checkClosure } from './closure';
import { directionName } from './findings';
import type { Findings } from './findings';
import { gatherPiece } from './gather';
import type { SurfaceSource } from './gather';
import { layOut, lump, trueSizes } from './lump';
import type { PanelLayout } from './lump';
import { settleNormals } from './normals';
import { outwardSenses } from './outward';
import { coarseWidth, panelWidths } from './panel-width';
import { findPatches } from './patches';
import { Rays } from './rays';
import type { SurfaceValues } from './settings';
import { measureSheet } from './sheet';
import { makeShell, placeOf } from './shell';
import type { Shell } from './shell';
import { findSpan } from './span';
import type { SymmetryValues } from './symmetry';
import { makeTubes, placeNodes } from './tube';

export interface Surface extends Findings {
  /** One of each for each source. */
  panels: Panels[];
  layouts: PanelLayout[];
  sizes: Float64Array[];
  dimensions: 2 | 3;
  span: Vector | null;
  /** The middle and the diagonal of the box round it, with the images that it touches. */
  centre: Vector;
  size: number;
  /** In metres. Few panels are wider. */
  panelWidth: number;
  /** What observers are checked against, and the sense that turns each of its faces outward. */
  shell: Shell;
  senses: Int8Array;
}

/** `parts` chooses from the first source. The others are taken whole. */
export function buildSurface(
  sources: SurfaceSource[],
  values: SurfaceValues & SymmetryValues,
): Surface {
  const found: Findings = { facts: [], warnings: [] };
  const given = sources.map((source, index) =>
    gatherPiece(source, index === 0 ? values.parts : [], found),
  );
  const extrusion = findSpan(given, values.dimensions, found);
  const span = extrusion?.direction ?? null;
  const tubes = extrusion && makeTubes(given, extrusion);
  const pieces = tubes?.pieces ?? given;
  if (extrusion && tubes) {
    const across = `${formatNumber(tubes.given)} m along ${directionName(extrusion.direction)}`;
    const text =
      tubes.given === 0
        ? 'lines in a plane'
        : `${extrusion.oneCell ? 'one cell of' : 'mean over'} ${across}`;
    found.facts.push({ label: 'Dimensions', text: `2D, ${text}` });
  }

  const shell = makeShell(pieces, span, values.symmetry, found);
  const rays = new Rays(shell);
  const ends = findEnds(shell, pieces, values, rays);
  // Without its inner caps the shell has no T-junctions, and one inside.
  for (const { caps } of ends) {
    for (const face of caps.slice(0, -1).flatMap((cap) => cap.faces)) shell.used[face] = 0;
  }
  const topology = findPatches(shell);
  const senses = outwardSenses(shell, topology, rays);
  const closed = checkClosure(shell, topology, senses, rays, found);
  const weights = weighFaces(shell, senses, ends, values.endCaps, found);
  if (weights.every((weight) => weight === 0)) {
    throw new InputError(
      `No panels of ${sources[0].name} are left. Check the parts, the end caps and the symmetry planes.`,
    );
  }
  settleNormals(weights, values.normals, closed, found);

  let first = 0;
  const scaled = weights.map((weight) => weight / (tubes?.length ?? 1));
  const layouts = pieces.map((piece) =>
    layOut(piece, scaled.slice(first, (first += piece.cellOf.length))),
  );
  const panels = layouts.map((layout, index) => {
    const lumped = lump(layout, pieces.length === 1 ? shell.sheet : measureSheet(pieces[index]));
    return span ? { ...lumped, centres: placeNodes(lumped.centres, span) } : lumped;
  });
  const count = panels.reduce((sum, { areas }) => sum + areas.filter((area) => area > 0).length, 0);
  const areas = shell.sheet.areas.map((area, face) => area * Math.abs(scaled[face]));
  const total = formatNumber(sumOf(areas));
  found.facts.unshift({
    label: 'Surface',
    text: `${formatCount(count, 'panel')}, ${total} ${span ? 'm' : 'm²'}`,
  });
  const panelWidth = coarseWidth(panelWidths(shell, pieces, layouts, panels), areas);
  return {
    ...found,
    ...placeOf(shell),
    panels,
    layouts,
    sizes: given.map((piece, index) => trueSizes(piece, sources[index].geometry.sizes)),
    dimensions: span ? 2 : 3,
    span,
    panelWidth,
    shell,
    senses,
  };
}
