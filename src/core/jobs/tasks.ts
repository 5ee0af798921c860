import { buildEnclosure, sampleExact } from '../acoustics/exact/source-tasks';
import { findArrivals } from '../acoustics/farassat/arrivals-task';
import { marchPanels } from '../acoustics/farassat/march-task';
import { storeShapeRun } from '../acoustics/farassat/shape-task';
import { marchRotor, solveRotor, surveyRotor, turnBlades } from '../acoustics/rotor/rotor-tasks';
import { sweepRotor } from '../acoustics/rotor/sweep';
import { surveyFarField } from '../acoustics/far-field/survey-task';
import { mapPanels, storeHistories, sumPanels } from '../acoustics/lockard/tasks';
import { bandPowerOfBlock } from '../analysis/block-power';
import { calculateBlock } from '../analysis/block-task';
import { calculateFromSurvey, calculateWide } from '../analysis/long-record-task';
import { measureLags } from '../analysis/reference/lag-task';
import { readReference } from '../analysis/reference/read-task';
import { prepareSound } from '../audio/sound-task';
import { measureChannel, packLoop, packSamples } from '../audio/wav-tasks';
import { findCounterparts, runsOverlap, storeBandPower, subtractLevels } from '../compare/tasks';
import { fitStencils } from '../derived/stencils';
import { deriveRun } from '../derived/vortex-task';
import { frameAt } from '../explore/frame-tasks';
import { filterBlock, modesOfBlock, sumModesOfBlocks } from '../explore/mode-tasks';
import { frequencyMap, spectrogram } from '../explore/heat-tasks';
import { findHotSpots } from '../explore/hot-spots';
import { outlineFrames, recallPoint, totalSpectra } from '../explore/long-tasks';
import { holdSurface, moveSurface } from '../explore/motion-tasks';
import { integrateParts } from '../explore/part-tasks';
import { placePoints } from '../explore/place-tasks';
import {
  analysePoint,
  filterPoint,
  findHighest,
  findStartUp,
  readRow,
} from '../explore/point-tasks';
import { sumBins, transformBlock } from '../explore/spectra-tasks';
import { surveyShare } from '../explore/survey-tasks';
import { gatherSection, spellLines } from '../export/csv-tasks';
import { fitsFloat32, packRows } from '../export/eddy-tasks';
import { listEnsightParts } from '../export/ensight-parts';
import { losesSignal, packEnsightGeometry, packEnsightValues } from '../export/ensight-tasks';
import { spellCurves, spellHeat } from '../export/graph-tasks';
import { listVtkCells, packTuples } from '../export/vtk-tasks';
import { wholeSurface, type WholeSurface } from '../geometry/drawable';
import { extractSurface } from '../geometry/surface';
import { fillMotion } from '../import/motion-tasks';
import { countKept, planNarrowing } from '../import/narrow-task';
import { readPieces } from '../import/read-task';
import { openSaved, restorePieces } from '../import/restore-task';
import { planTime, retimeBlock } from '../import/retime-tasks';
import { scanFiles } from '../import/scan-task';
import type { MeshPoints } from '../model/points';
import { formModes, solveBins } from '../modes/mode-tasks';
import { findGaps, segmentProducts, signalProducts } from '../modes/product-tasks';
import { listProjects, readProjectText, unpackProject } from '../project/bundle/tasks';
import { buildSampling } from '../sampling';
import type { Sampling, SamplingSpec } from '../sampling/spec';
import { buildGrid, cutAgain, cutVolume, sampleGrid } from '../volume/volume-tasks';
import { wavenumberMap, wavenumberPlane } from '../wavenumber/map-task';
import { spreadOverWavenumbers } from '../wavenumber/spread-task';
import {
  placeWaveArray,
  storeWaveBands,
  storeWaveCoefficients,
  weighWaveArray,
} from '../wavenumber/tasks';

/**
 * Everything a worker can be asked to do. Inputs and outputs are plain data, and an output's
 * buffers are transferred, so a task returns only arrays that it will not use again.
 */
export const tasks = {
  scanFiles,
  countKept,
  planNarrowing,
  readPieces,
  fillMotion,
  openSaved,
  restorePieces,
  listProjects,
  readProjectText,
  unpackProject,
  planTime,
  retimeBlock,
  fitStencils,
  deriveRun,
  extractSurface: async (request: {
    points: MeshPoints;
    hiddenParts?: string[];
  }): Promise<WholeSurface> => wholeSurface(extractSurface(request.points, request.hiddenParts)),
  cutVolume,
  cutAgain,
  buildGrid,
  sampleGrid,
  transformBlock,
  sumBins,
  modesOfBlock,
  filterBlock,
  sumModesOfBlocks,
  frameAt,
  holdSurface,
  moveSurface,
  surveyShare,
  totalSpectra,
  recallPoint,
  outlineFrames,
  analysePoint,
  filterPoint,
  readRow,
  findHighest,
  findStartUp,
  placePoints,
  integrateParts,
  spectrogram,
  frequencyMap,
  spellCurves,
  spellHeat,
  bandPowerOfBlock,
  findHotSpots,
  storeBandPower,
  subtractLevels,
  findCounterparts,
  runsOverlap,
  buildSampling: async (
    request: Pick<Sampling, 'points' | 'geometry'> & { spec: SamplingSpec },
  ): Promise<Sampling> => buildSampling(request, request.spec),
  readReference,
  measureLags,
  calculateBlock,
  calculateFromSurvey,
  calculateWide,
  buildEnclosure,
  sampleExact,
  findArrivals,
  storeShapeRun,
  marchPanels,
  solveRotor,
  sweepRotor,
  turnBlades,
  surveyRotor,
  marchRotor,
  surveyFarField,
  sumPanels,
  storeHistories,
  mapPanels,
  findGaps,
  segmentProducts,
  signalProducts,
  solveBins,
  formModes,
  placeWaveArray,
  weighWaveArray,
  storeWaveCoefficients,
  spreadOverWavenumbers,
  storeWaveBands,
  wavenumberMap,
  wavenumberPlane,
  gatherSection,
  spellLines,
  prepareSound,
  measureChannel,
  packSamples,
  packLoop,
  fitsFloat32,
  packRows,
  listVtkCells,
  packTuples,
  listEnsightParts,
  packEnsightGeometry,
  packEnsightValues,
  losesSignal,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
