import { BEGIN_STEP, LINE_BYTES } from './cursor';

type Encoding = 'ascii' | 'c-binary' | 'fortran-binary';

/** One character for each byte, so that offsets in the text are offsets in the file. */
function byteText(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 1024));
}

/** True for every kind of case file, so that those we cannot read get a message of their own. */
export function isCaseFile(head: Uint8Array): boolean {
  const text = new TextDecoder().decode(head);
  const lines = text.split(/[\r\n]+/).map((line) => line.trim());
  const [first, second] = lines.filter((line) => line && !line.startsWith('#'));
  return (
    /^format\b/i.test(first ?? '') && /^type\s*:\s*(ensight|master_server)/i.test(second ?? '')
  );
}

/** Only the geometry file states the encoding. Variable files share it. */
export function geometryEncoding(head: Uint8Array): Encoding {
  const text = byteText(head);
  if (/^\s*c binary/i.test(text)) return 'c-binary';
  // The words follow a record length of four or eight bytes.
  return /^.{0,8}fortran binary/is.test(text) ? 'fortran-binary' : 'ascii';
}

/** Whether a file that starts with `head` is a geometry or variable file, useless without its case. */
export function isEnsightCompanion(head: Uint8Array): boolean {
  if (geometryEncoding(head) !== 'ascii') return true;
  const text = byteText(head);
  if (text.startsWith(BEGIN_STEP)) return true;
  const binaryVariable = /^part[\0 ]/.test(text.slice(LINE_BYTES)) && text.includes('\0');
  const asciiVariable = /^[^\n]*\n\s*part\s+\d+[ \r]*\n/.test(text);
  const asciiGeometry = /^([^\n]*\n){2}\s*node id \w+\s+element id /.test(text);
  return binaryVariable || asciiVariable || asciiGeometry;
}
