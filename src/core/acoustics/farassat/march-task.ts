import { scale, vectorAt } from '../../geometry/vector';
import type { TaskContext } from '../../jobs/context';
import { InputError } from '../../model/input-error';
import { blockPoints } from '../../store/matrix';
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
  /** Consecutive blocks, and the panels of their points alone. */
  blocks: number[];
  panels: Panels;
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
  const { flow, blocks, panels, shape, output } = request;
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
  const first = blockPoints(flow.pressure.matrix, blocks[0]).start;

  for (const block of blocks) {
    signal.throwIfAborted();
    const { start, end } = blockPoints(flow.pressure.matrix, block);
    if (!panels.areas.subarray(start - first, end - first).some((area) => area > 0)) continue;
    const columns = await readBlockOf(storage, flow, shape, block);
    for (let point = start; point < end; point++)
      if (panels.areas[point - first] > 0) radiate(columns, point - start, point - first);
  }
  return { thickness, loading };
}

type BlockColumns = FlowColumns & { shape?: Columns[] };

async function readBlockOf(
  storage: TileStorage,
  flow: SurfaceFlow,
  shape: Matrix[] | undefined,
  block: number,
): Promise<BlockColumns> {
  const read = (scaled: Scaled): Promise<Columns> => readColumns(storage, scaled, block);
  return {
    pressure: await read(flow.pressure),
    velocity: flow.velocity && (await Promise.all(flow.velocity.map(read))),
    isMomentum: flow.isMomentum,
    density: flow.velocity && flow.density && (await read(flow.density)),
    shape:
      shape && (await Promise.all(shape.map((matrix) => read({ matrix, scale: 1, offset: 0 })))),
  };
}

/** Gives a function that adds the sound of one panel, which is at `column` in its block. */
function radiator(
  request: MarchRequest,
  listeners: Listener[],
): (columns: BlockColumns, column: number, panel: number) => void {
  const { name, panels, motion, medium, source, output } = request;
  const track = new Track(motion, source.frames, source.step);
  const sources = new Sources(track, medium);
  const moving = new MovingSum(sources, marginOf(!!request.shape));
  // The steady part of a surface that stands still gives only a constant, which is not sound.
  const still = !request.shape && isStill(motion);
  const fixed = still && output.step === source.step;
  const wall = fixed && !request.flow.velocity;

  return (columns, column, panel) => {
    const centre = vectorAt(panels.centres, panel);
    const area = scale(vectorAt(panels.normals, panel), panels.areas[panel]);
    if (columns.shape) track.followStored(columns.shape, column);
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
