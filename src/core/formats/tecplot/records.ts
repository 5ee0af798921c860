import { findLineEnd, isLineEnd, SPACE } from '../text/ascii';
import { readBlocks, type ByteRange } from '../text/blocks';
import { decode } from '../text/encoding';
import { lineError, quoted, type TextFile } from '../text/lines';

export const EXPORT_AGAIN = 'Correct the file, or export it again.';

/** A keyword, the words after it, and the numbers under it. */
export interface FileRecord {
  /** In upper case: "ZONE". */
  keyword: string;
  /** As written, with any quotes. "=" is a word, and so is a list in parentheses after it. */
  words: string[];
  offset: number;
  numbers?: ByteRange;
  /** The start of the numbers, from which their layout is judged. */
  sample?: string;
}

const KEYWORD =
  /^(title|variables|filetype|zone|text|geometry|customlabels|datasetauxdata|varauxdata)$/i;
const WORD =
  /"(?:\\.|[^"])*"?|'[^']*'(?![^\s,])|=|(?<==\s{0,40})\([^)]*\)|(?<=time\s{0,9}=\s{0,40})-?\d+,\d[^\s,]*|#.*|[^\s,;="\p{Cc}]+/giu;
const BLOCK_BYTES = 2 ** 18;
const SAMPLE_BYTES = 2 ** 12;
const LONGEST_HEADER = 2 ** 20;
const MOST_RECORDS = 1_000_000;
const HASH = 0x23;
const COMMA = 0x2c;

/** Finds a file's records without parsing its numbers. */
export async function listRecords(text: TextFile): Promise<FileRecord[]> {
  const end = text.file.size;
  const records: FileRecord[] = [];
  let numbers: ByteRange | undefined;
  /** A line that stops after "=" or within parentheses, and so goes on in the next. */
  let open: { line: string; offset: number } | undefined;

  for await (const { bytes, offsetOf } of readBlocks(text, { start: 0, end }, BLOCK_BYTES)) {
    for (let at = 0, lineEnd: number; at < bytes.length; at = lineEnd + 1) {
      let first = at;
      while ((bytes[first] <= SPACE || bytes[first] === COMMA) && !isLineEnd(bytes[first])) first++;
      lineEnd = findLineEnd(bytes, first);
      if (first === lineEnd || bytes[first] === HASH) continue;

      if (!open && startsNumber(bytes, first)) {
        if (numbers) continue;
        numbers = { start: offsetOf(at), end };
        const owner = ownerOfNumbers(records, numbers.start);
        owner.numbers = numbers;
        owner.sample = decode(bytes.subarray(at, at + SAMPLE_BYTES));
        continue;
      }

      const offset = open?.offset ?? offsetOf(at);
      const line = `${open?.line ?? ''} ${decode(bytes.subarray(at, lineEnd))}`;
      if (line.length > LONGEST_HEADER || records.length > MOST_RECORDS) {
        const cause = 'The file exceeds the limit of 1 MB for a header, or of a million records.';
        throw await lineError(text, offset, cause, EXPORT_AGAIN);
      }
      const words = (line.match(WORD) ?? []).filter((word) => !/^(#|\\$)/.test(word));
      if (words.length === 0) continue;
      if (numbers) numbers.end = offset;
      if ((numbers || records.length === 0) && !KEYWORD.test(words[0])) {
        // A solver that stops within the word ZONE leaves an empty zone.
        if ('ZONE'.startsWith(words[0].toUpperCase()) && offsetOf(lineEnd) >= end)
          words[0] = 'ZONE';
        else {
          const cause = `${quoted(line)} is neither numbers nor the start of a Tecplot record.`;
          throw await lineError(text, offset, cause, EXPORT_AGAIN);
        }
      }
      numbers = undefined;
      open = goesOn(words) ? { line, offset } : undefined;
      if (!open) addWords(records, words, offset);
    }
  }
  if (open) addWords(records, open.line.match(WORD) ?? [], open.offset);
  return records;
}

function startsNumber(bytes: Uint8Array, at: number): boolean {
  // From "*" to "9" are Fortran's overflow, the signs, the decimal mark and the digits.
  if (bytes[at] >= 0x2a && bytes[at] <= 0x39) return true;
  return /^(nan|inf(inity)?)\b/i.test(decode(bytes.subarray(at, at + 9)));
}

function goesOn(words: string[]): boolean {
  if (words.at(-1) === '=') return !/^title$/i.test(words.at(-2) ?? '');
  return words.some((word, at) => words[at - 1] === '=' && /^\([^)]*$/.test(word));
}

/** Within a line a keyword may also be a name or a value, unless a setting follows it. */
function addWords(records: FileRecord[], words: string[], offset: number): void {
  words.forEach((word, at) => {
    const isPlaced =
      at === 0 || (words[at - 1] !== '=' && words.slice(at + 1, at + 3).includes('='));
    if (isPlaced && KEYWORD.test(word))
      records.push({ keyword: word.toUpperCase(), words: [], offset });
    else records.at(-1)?.words.push(word);
  });
}

/** A drawing has numbers of its own. With no ZONE line before them, others form a zone anyway. */
function ownerOfNumbers(records: FileRecord[], offset: number): FileRecord {
  const last = records.findLast(({ keyword }) => keyword === 'ZONE' || keyword === 'GEOMETRY');
  if (last && !last.numbers) return last;
  records.push({ keyword: 'ZONE', words: [], offset });
  return records[records.length - 1];
}

export function unquote(word: string): string {
  const inner = /^"(.*?)"?$|^'(.*)'$/.exec(word);
  return inner ? (inner[1] ?? inner[2]).replace(/\\(["\\])/g, '$1').trim() : word;
}
