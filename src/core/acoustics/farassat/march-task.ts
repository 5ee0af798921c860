import { scale, vectorAt } from '../../geometry/vector';
import type { TaskContext } from '../../jobs/context';
import { InputError } from '../../model/input-error';
import type { Matrix } from '../../store/matrix';
import type { TileStorage } from '../../store/storage';
import type { Medium, Panels, Station } from '../panels';
import type { Scaled, SurfaceFlow } from '../surface-flow';
import { addFixed } from './fixed-sum';
import type { Listener } from './listener';
import { isStill, tooFast } from './motion';
import type { Motion } from './motion';
import { MovingSum } from './moving-sum';
import { readColumns } from './read-columns';
import type { Columns } from './read-columns';
import { marginOf } from './series';
import { Sources } from './sources';
import type { FlowColumns } from './sources';
import { Track } from './track';

export interface MarchRequest {
  name: string;
  flow: SurfaceFlow;
  /** Consecutive panels, and the number of the first. */
  panels: Panels;
  first: number;
  /** For geometry per frame: x, y and z of the centres, and then of the area vectors. */
  shape?: Matrix[];
  motion: Motion;
  medium: Medium;
  source: { frames: number; step: number };
  /** `starts` has each observer's first time, in seconds after the source's first frame. */
  output: { frames: number; step: number; starts: Float64Array };
  /** Their observers are numbered as in `starts`. */
  stations: Station[];
}

/** Each observer's history in turn, in Pa. */
interface Heard {
  thickness: Float64Array;
  loading: Float64Array;
}

/** The sound of some panels of one surface. */
export async function marchPanels(request: MarchRequest, context: TaskContext): Promise<Heard> {
  const { flow, panels, first, shape, output } = request;
  const { storage, signal } = context;
  const { frames, step, starts } = output;
  const thickness = new Float64Array(starts.length * frames);
  const loading = new Float64Array(starts.length * frames);
  const listeners = request.stations.map(({ observer, position, sign }): Listener => {
    const own = (all: Float64Array): Float64Array =>
      all.subarray(observer * frames, (observer + 1) * frames);
    return {
      position,
      sign,
      start: starts[observer],
      step,
      thickness: own(thickness),
      loading: own(loading),
    };
  });
  const radiate = radiator(request, listeners);
  const { blockWidth } = flow.pressure.matrix;
  // Values go by point and shapes by panel, and a point may have several panels.
  let values: { block: number; columns: FlowColumns } | undefined;
  let shapes: { block: number; columns: Columns[] } | undefined;

  for (let panel = 0; panel < panels.areas.length; panel++) {
    if (!(panels.areas[panel] > 0)) continue;
    const point = panels.owners?.[panel] ?? first + panel;
    const block = Math.floor(point / blockWidth);
    if (values?.block !== block) {
      signal.throwIfAborted();
      values = { block, columns: await readFlow(storage, flow, block) };
    }
    const shapeBlock = Math.floor((first + panel) / blockWidth);
    if (shape && shapes?.block !== shapeBlock)
      shapes = { block: shapeBlock, columns: await readShape(storage, shape, shapeBlock) };
    radiate(panel, values.columns, point % blockWidth, shapes?.columns);
  }
  return { thickness, loading };
}

async function readFlow(
  storage: TileStorage,
  flow: SurfaceFlow,
  block: number,
): Promise<FlowColumns> {
  const read = (scaled: Scaled): Promise<Columns> => readColumns(storage, scaled, block);
  return {
    pressure: await read(flow.pressure),
    velocity: flow.velocity && (await Promise.all(flow.velocity.map(read))),
    isMomentum: flow.isMomentum,
    density: flow.velocity && flow.density && (await read(flow.density)),
  };
}

function readShape(storage: TileStorage, shape: Matrix[], block: number): Promise<Columns[]> {
  return Promise.all(
    shape.map((matrix) => readColumns(storage, { matrix, scale: 1, offset: 0 }, block)),
  );
}

/** Gives a function that adds the sound of one panel, whose values are at `column` in their block. */
function radiator(
  request: MarchRequest,
  listeners: Listener[],
): (panel: number, columns: FlowColumns, column: number, shape?: Columns[]) => void {
  const { name, panels, first, motion, medium, source, output } = request;
  const { blockWidth } = request.flow.pressure.matrix;
  const track = new Track(motion, source.frames, source.step);
  const sources = new Sources(track, medium);
  const moving = new MovingSum(sources, marginOf(!!request.shape));
  // The steady part of a surface that stands still gives only a constant, which is not sound.
  const still = !request.shape && isStill(motion);
  const fixed = still && output.step === source.step;
  const wall = fixed && !request.flow.velocity;

  return (panel, columns, column, shape) => {
    const centre = vectorAt(panels.centres, panel);
    const area = scale(vectorAt(panels.normals, panel), panels.areas[panel]);
    if (shape) track.followStored(shape, (first + panel) % blockWidth);
    else if (!wall) track.followRigid(centre, area);
    if (!(wall ? sources.readWall(columns, column) : sources.read(columns, column, still)))
      throw new InputError(
        `${name} has missing values on the surface. Leave out the parts or the frames that have them.`,
      );

    if (fixed) {
      for (const listener of listeners) addFixed(sources, centre, wall ? area : null, listener);
      return;
    }
    const mach = moving.topMach();
    if (mach >= 1) throw new InputError(`${name}: ${tooFast(mach)}`);
    for (const listener of listeners) {
      // Half its diagonal, if it is square.
      if (moving.add(listener) < panels.areas[panel] / 2 && !still)
        throw new InputError(
          `${name} runs into the observer at (${listener.position.join(', ')}) m as it moves. Put the observer further away.`,
        );
    }
  };
}
