// A project is plain data that is never changed in place, so undo only has to keep earlier copies.

import type { Settings } from '../analysis/parameter';
import type { Hints } from '../formats/format';
import type { ReadChoice } from '../import/summary';
import { splitNames } from '../model/typed-text';
import type { Screen, ViewState } from './view-state';

/** The user's corrections to a dataset, which hold for whatever is calculated from it. */
export interface Corrections {
  /** What a value of 1 in the files stands for. */
  calibrations?: { variable: string; factor: number; unit: string }[];
  lengthUnit?: string;
  /** How many frames to leave out at the start. */
  trim?: number;
  /** The velocity from which vorticity and Q are derived. */
  derive?: string;
}

interface Named {
  /** Random, so that a node pasted from another project cannot take over an output here. */
  id: string;
  /** Distinct among its siblings. */
  name: string;
}

interface Branch extends Named {
  corrections: Corrections;
  children: ChildNode[];
}

export interface MeasurementNode extends Branch {
  kind: 'measurement';
  /** Files and folders, relative to the project file. `*` stands for any run of a name's letters. */
  paths: string[];
  /** Which dataset to take, if those files hold several. */
  dataset: string;
  reading: Hints & ReadChoice;
}

export interface CalculationNode extends Branch {
  kind: 'calculation';
  function: string;
  settings: Settings;
}

export interface ViewNode extends Named {
  kind: 'view';
  view: ViewState;
}

/** What the user has said of a dataset, where its files do not say or are wrong. */
export interface Answers {
  /** In kg/m³, for kinematic pressure. */
  density?: number;
  /** In seconds. */
  timeStep?: number;
  /** The files' own step, which that one replaces. Absent if they gave none. */
  filesStep?: number;
}

export interface ExportNode extends Named {
  kind: 'export';
  /** An exporter's extension. The file is named after the node. */
  format: string;
  answers?: Answers;
}

export type ChildNode = CalculationNode | ViewNode | ExportNode;
export type DataNode = MeasurementNode | CalculationNode;
export type ProjectNode = MeasurementNode | ChildNode;
/** A node that is run, and then has an output. */
export type JobNode = DataNode | ExportNode;

export interface Project {
  name: string;
  /** Measurements, and calculations that start from their settings alone. */
  roots: DataNode[];
  screen?: Screen;
}

export function isDataNode(node: ProjectNode): node is DataNode {
  return node.kind === 'measurement' || node.kind === 'calculation';
}

export function isJobNode(node: ProjectNode): node is JobNode {
  return node.kind !== 'view';
}

/** The ids of the datasets that a calculation takes beside its source. */
export function otherIds(node: ProjectNode): string[] {
  return node.kind === 'calculation' ? splitNames(node.settings.with ?? '') : [];
}
