// An output's fingerprint has a part for each measurement that it comes from: mostly one, several
// by way of a `with` setting, and none below a calculation that has no source.

import type { Stamp } from './output';

/** By the id of the measurement. That of files which have never been seen is undefined. */
export type Fingerprints = Map<string, string | undefined>;

const BETWEEN = '+';

/** Those of a node, from those of its inputs. */
export function merged(inputs: Fingerprints[]): Fingerprints {
  const all: Fingerprints = new Map();
  for (const [id, part] of inputs.flatMap((input) => [...input])) all.set(id, all.get(id) ?? part);
  return all;
}

/** As a stamp has them, if all are known. */
export function joined(fingerprints: Fingerprints): string | undefined {
  const parts = [...fingerprints.values()];
  return parts.includes(undefined) ? undefined : parts.join(BETWEEN);
}

export function partsOf({ fingerprint }: Stamp): string[] {
  return fingerprint.split(BETWEEN);
}

/** Files that have not been seen are taken to be those that an output was made from. */
export function completed(fingerprints: Fingerprints, output?: Stamp): Fingerprints {
  const parts = output ? partsOf(output) : [];
  return new Map([...fingerprints].map(([id, part], at) => [id, part ?? parts.at(at)]));
}

export function isCurrent(output: Stamp, signature: string, fingerprints: Fingerprints): boolean {
  const expected = joined(completed(fingerprints, output));
  return output.signature === signature && output.fingerprint === expected;
}
