import { shapeDimension, Shape, type Mesh } from '../../model/mesh';
import type { Note } from '../../model/note';
import { haveSameCells } from '../compare-meshes';
import type { FrameRun } from '../format';
import { matchPoints, pointMatcher, type Match, type Matcher } from '../match-points';
import { type Shift, slightShift } from '../slight-shift';
import type { FileSet } from '../source';
import { cutShortNote, type Frame } from './frames';
import { readMesh, zoneError } from './mesh';
import { readBody, UnfinishedZone, type BodyData } from './read-body';
import type { Axis, Field } from './variables';
import { countAt, keyOf, type Body, type Location, type Zone } from './zone';

export interface FieldLayout {
  kind: 'fields';
  location: Location;
  fields: Field[];
  axes: Axis[];
  /** The zones of the first frame, which gave the mesh. */
  reference: Zone[];
}

/** How a frame lies on the first one's mesh. */
interface Placing extends Shift {
  /** The frame's index of each of the first frame's points, if their order differs. */
  order?: Uint32Array;
}

const REORDERED: Note = {
  kind: 'repaired',
  text: 'The points come in another order in some frames, and were matched by position.',
};

/** Reads frames one after another, and keeps between them what they share. */
export class FrameReader {
  /** Of this frame and the one before, so that a zone that lends to every frame is read once. */
  private bodies = new Map<string, BodyData>();
  private earlierBodies = new Map<string, BodyData>();
  private readonly referenceDigests = new Map<string, BodyData>();
  private reference?: { mesh: Mesh; match: Matcher };

  constructor(
    private readonly layout: FieldLayout,
    private readonly files: FileSet,
    private readonly note: (note: Note) => void,
    private readonly wanted?: boolean[],
  ) {}

  /** Undefined for a frame that its file does not hold in full. */
  async read({ time, zones }: Frame): Promise<FrameRun | undefined> {
    [this.earlierBodies, this.bodies] = [this.bodies, new Map()];
    try {
      const values: Float64Array[] = [];
      for (const [index, { sources }] of this.layout.fields.entries()) {
        for (const source of sources) {
          values.push(
            this.wanted?.[index] === false ? new Float64Array() : await this.gather(zones, source),
          );
        }
      }
      const { order, ...shift }: Placing = (await this.repeatsGeometry(zones))
        ? {}
        : await this.match(zones);
      const ordered = order && values.map((all) => all.map((_, point) => all[order[point]]));
      return { times: Float64Array.of(time), values: ordered ?? values, ...shift };
    } catch (error) {
      if (!(error instanceof UnfinishedZone)) throw error;
      this.note(cutShortNote(zones[zones.length - 1].body.path));
      return undefined;
    }
  }

  /** One variable over all the zones, with NaN where one does not have it. */
  private async gather(zones: Zone[], variable: number | null): Promise<Float64Array> {
    const { location } = this.layout;
    const all = new Float64Array(zones.reduce((sum, { body }) => sum + countAt(body, location), 0));
    if (variable === null) return all;
    let at = 0;
    for (const zone of zones) {
      const column = zone.columns[variable];
      const data = column?.location === location && (await this.load(column.body, zone));
      const values = data && data.columns[column.index].values;
      const count = countAt(zone.body, location);
      if (values) all.set(values, at);
      else all.fill(NaN, at, at + count);
      at += count;
    }
    return all;
  }

  /** Reads a body, and decodes the wanted variables that `zone` takes from it. */
  private async load(body: Body, zone: Zone): Promise<BodyData> {
    const key = keyOf(body);
    const needed = this.layout.fields
      .flatMap(({ sources }, index) => (this.wanted?.[index] === false ? [] : sources))
      .flatMap((source) => (source === null ? [] : (zone.columns[source] ?? [])))
      .filter((column) => keyOf(column.body) === key)
      .map(({ index }) => index);
    let data = this.bodies.get(key) ?? this.earlierBodies.get(key);
    if (!data || needed.some((index) => !data?.columns[index].values)) {
      data = await readBody(body, this.files, new Set(needed));
    }
    this.bodies.set(key, data);
    return data;
  }

  /** Whether the zones share the first frame's geometry, or repeat its text, which is not decoded. */
  private async repeatsGeometry(zones: Zone[]): Promise<boolean> {
    const { reference, axes } = this.layout;
    if (zones.length !== reference.length) return false;
    for (const [index, zone] of zones.entries()) {
      const first = reference[index];
      if (JSON.stringify(zone.body.extent) !== JSON.stringify(first.body.extent)) return false;
      for (const { variable } of axes) {
        const [own, known] = [zone.columns[variable], first.columns[variable]];
        if (!own !== !known) return false;
        if (!own || !known || keyOf(own.body) === keyOf(known.body)) continue;
        const { digest } = (await this.load(own.body, zone)).columns[own.index];
        if (digest !== (await this.digestsOf(known.body)).columns[known.index].digest) return false;
      }
      if (!zone.topology.hasConnectivity || keyOf(zone.topology) === keyOf(first.topology))
        continue;
      const own = (await this.load(zone.topology, zone)).connectivity;
      const known = (await this.digestsOf(first.topology)).connectivity;
      if (own.some(({ digest }, at) => digest !== known[at]?.digest)) return false;
    }
    return true;
  }

  private async digestsOf(body: Body): Promise<BodyData> {
    const data =
      this.referenceDigests.get(keyOf(body)) ?? (await readBody(body, this.files, new Set()));
    this.referenceDigests.set(keyOf(body), data);
    return data;
  }

  private async match(zones: Zone[]): Promise<Placing> {
    const { reference, axes, location } = this.layout;
    if (!this.reference) {
      const mesh = await readMesh(reference, axes, this.files);
      this.reference = { mesh, match: pointMatcher(positionsOf(mesh, location)) };
    }
    const mesh = await readMesh(zones, axes, this.files);
    const sameCells = haveSameCells(mesh, this.reference.mesh);
    // A rotor's nodes may land on each other's places, but its unchanged cells show that it turned.
    // The lines of a plain list of points say nothing about which point is which.
    const isTied = sameCells && mesh.shapes.some((shape) => shapeDimension(shape) > 1);
    const match = this.reference.match(positionsOf(mesh, location), isTied);
    if (match.kind === 'same') return this.shiftOf(this.reference.mesh, mesh, match, isTied);
    if (match.kind === 'moved' || isTied) return { nodes: sameCells ? mesh.nodes : 'remeshed' };
    if (match.kind === 'reordered') {
      this.note(REORDERED);
      return { order: match.order, ...this.shiftOf(this.reference.mesh, mesh, match, isTied) };
    }
    const cause = "The zone's points are not those of the first frame, as after remeshing.";
    throw await zoneError(zones[0].body, this.files, cause, FIXED_POINTS);
  }

  private shiftOf(reference: Mesh, { nodes }: Mesh, ofPoints: Match, isTied: boolean): Shift {
    const { axes, location } = this.layout;
    const units = [1, 1, 1];
    for (const { direction, scale } of axes) units[direction] = scale;
    const match = location === 'node' ? ofPoints : matchPoints(reference.nodes, nodes, isTied);
    if (isTied && match.kind !== 'same') return { nodes };
    return slightShift(reference.nodes, nodes, match, units);
  }
}

export const FIXED_POINTS =
  'Spectra need the same points throughout: sample a fixed surface, or open unrelated files one at a time.';

/** The nodes, or the mean of each cell's corners. */
function positionsOf(
  { nodes, shapes, offsets, connectivity }: Mesh,
  location: Location,
): Float64Array {
  if (location === 'node') return nodes;
  const centres = new Float64Array(3 * shapes.length);
  shapes.forEach((shape, cell) => {
    const entries = connectivity.subarray(offsets[cell], offsets[cell + 1]);
    let nextCount = 1;
    const corners =
      shape === Shape.polyhedron
        ? entries.filter((entry, at) => {
            if (at !== nextCount) return at > 0;
            nextCount += entry + 1;
            return false;
          })
        : entries;
    for (const node of corners) {
      for (let axis = 0; axis < 3; axis++)
        centres[3 * cell + axis] += nodes[3 * node + axis] / corners.length;
    }
  });
  return centres;
}
