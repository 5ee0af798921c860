import { datasetKind } from '../core/model/dataset';
import type { Dataset } from '../core/model/dataset';
import { distinctNotes } from '../core/model/note';
import { pointCount } from '../core/model/points';
import { calibrationNote, densityNote } from '../core/model/scalar';
import { parseArguments } from './arguments';
import { gatherFiles } from './gather-files';
import { openAll } from './open-datasets';
import { READING_FLAGS } from './reading-flags';
import { runJob } from './run-job';
import { print } from './terminal';
import { USAGE } from './usage';

/** Reads every value, since only that shows the true frames and what needs repair. */
export async function info(words: string[]): Promise<void> {
  const { paths, flags } = parseArguments(words, new Map(READING_FLAGS));
  if (flags.has('--help')) return print(USAGE);
  const files = gatherFiles(paths);
  const datasets: object[] = [];
  await runJob((job) =>
    openAll(job, files, flags, (dataset) => {
      datasets.push(describe(dataset));
      void job.storage.remove(dataset.group);
    }),
  );
  await print(`${JSON.stringify({ datasets }, null, 2)}\n`);
}

function describe(dataset: Dataset): object {
  const { name, points, time, variables, notes } = dataset;
  const assumptions = [
    ...calibrationNote(dataset),
    ...variables.flatMap((variable) => densityNote(variable, null)),
  ];
  return {
    name,
    kind: datasetKind(dataset),
    points: pointCount(points),
    frames: time.frames,
    startTime: time.start,
    timeStep: time.step,
    variables: variables.map((variable) => ({
      name: variable.name,
      unit: variable.unit,
      components: variable.components.length,
    })),
    notes: distinctNotes([...notes, ...assumptions]).map((note) => note.text),
    presets: dataset.suggested,
  };
}
