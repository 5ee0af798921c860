// A bundle is a zip of a project file and its results folder.

export { findProjects } from './find';
export type { Opening } from './opening';
export { writeBundle } from './write';
