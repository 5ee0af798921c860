const SYSTEM_FILE = /(^|\/)(\.DS_Store|\._[^/]*|Thumbs\.db|desktop\.ini)$|(^|\/)(__MACOSX|\.git)\//;

/** What an operating system or git leaves in a folder, which is not even worth listing. */
export function isSystemFile(path: string): boolean {
  return SYSTEM_FILE.test(path);
}
