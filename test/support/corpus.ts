import { join } from 'node:path';

const root = process.env.EDDYSCOPE_CORPUS;

/** Tests on real solver output run only where EDDYSCOPE_CORPUS names its folder. */
export const hasCorpus = Boolean(root);

export const corpusPath = (path: string) => join(root ?? '', path);
