import { folderOf } from '../source';
import type { PassedOver } from '../source';
import { byteText } from './signatures';

const FIELD = "A field in OpenFOAM's own format.";
const SETUP = "Part of an OpenFOAM case's mesh or set-up.";
const NATIVE =
  "OpenFOAM's own mesh and field files are not read. Add a function object to controlDict and open the postProcessing folder: probes, forces, forceCoeffs, or surfaces with surfaceFormat ensight, vtk or raw; ensightWrite or vtkWrite for volumes. For times already saved, run foamToEnsight or foamToVTK.";

const CONTROL_DICT = /(^|\/)system\/controlDict(\.gz)?$/;
/** Within a case. Time and processor folders go by content, since other output is put there too. */
const SETUP_PATH = /^((system|constant|dynamicCode|logs|0\.orig)\/|All\w+[^/]*$|log\.[^/]*$)/;
const GEOMETRY_PATH = /^constant\/(triSurface|geometry)\/.*\.stlb?(\.gz)?$/i;

/** Knows OpenFOAM's own files by their header, and a solver's log by its banner. */
export function screenFoamFile(head: Uint8Array, path: string): PassedOver | undefined {
  const text = byteText(head.subarray(0, 4096));
  const header = /^\s*FoamFile\s*\{([^}]*)/m.exec(text)?.[1];
  if (header !== undefined) {
    const isField = /\bclass\s+(vol|surface|point|area)\w+Field/.test(header);
    return { path, reason: isField ? FIELD : SETUP, known: false };
  }
  const isLog = /^Build +: /m.test(text) && /^Exec +: /m.test(text);
  return isLog ? { path, reason: "A solver's log.", known: false } : undefined;
}

/** The OpenFOAM cases among some files. */
export class FoamCases {
  private readonly roots = new Set<string>();

  add(paths: string[]): void {
    for (const path of paths) if (CONTROL_DICT.test(path)) this.roots.add(folderOf(folderOf(path)));
  }

  /** By its place alone, because a table under constant is an input and not a result. */
  screen(path: string): PassedOver | undefined {
    const inner = this.within(path);
    if (inner === undefined || !SETUP_PATH.test(inner) || GEOMETRY_PATH.test(inner))
      return undefined;
    return { path, reason: SETUP, known: false };
  }

  /** Has one of OpenFOAM's own files say what to export, if they seem to be what the user wanted. */
  explain(passedOver: PassedOver[], foundValues: boolean): PassedOver[] {
    const fields = passedOver.filter(({ reason }) => reason === FIELD);
    const speaker = foundValues
      ? fields.find(({ path }) => this.within(path) === undefined)
      : (fields[0] ??
        passedOver.find(({ path, reason }) => reason === SETUP || path.endsWith('.foam')));
    return passedOver.map((file) =>
      file === speaker ? { ...file, reason: NATIVE, known: true } : file,
    );
  }

  /** The path from the nearest case's own folder. */
  private within(path: string): string | undefined {
    for (let folder = folderOf(path); folder; folder = folderOf(folder)) {
      if (this.roots.has(folder)) return path.slice(folder.length + 1);
    }
    return this.roots.has('') ? path : undefined;
  }
}
