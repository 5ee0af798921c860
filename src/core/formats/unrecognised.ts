import { isEnsightCompanion } from './ensight';
import { FORMATS } from './registry';

/** Why no format took a file that starts with `head`, and what to do instead. */
export function explainUnrecognised(head: Uint8Array): string {
  if (head.length === 0) return 'The file is empty. Check that it was written and copied in full.';
  if (isEnsightCompanion(head)) {
    return 'This is EnSight data without its .case file. Open the folder that holds both.';
  }
  const names = FORMATS.map((format) => format.name).join(', ');
  return `This is not a format that Eddyscope reads. Export the data as one of: ${names}.`;
}
