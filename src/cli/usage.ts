export const USAGE = `Spectra, band levels and band-passed signals of unsteady flow.

Usage:
  eddyscope [--port N] [--open]         Serve the app on localhost; --open also opens the browser
  eddyscope info PATH...                Describe the data, as JSON
  eddyscope calc PATH... --function F   Calculate, as CSV or into --out FILE
  eddyscope calc --function F           The same, for a source that is made from its flags alone
  eddyscope calc --help                 List the functions
  eddyscope calc --function F --help    List the flags of one
  eddyscope run PROJECT                 Make a saved project's missing results; see run --help
  eddyscope --version

PATH is a file or folder, as if dropped on the app. Results go to stdout, and progress, notes and
errors to stderr. info also takes the flags of calc that say how to read files, such as --unit.
`;

export const RUN_USAGE = `Makes each calculation and export of a saved project that is missing or out of date.

Usage:
  eddyscope run PROJECT [--case DIR] [--results DIR] [--force]

  PROJECT         A project file, or a bundle. Its paths start from the folder that it is in
  --case DIR      Look for the measurements in this folder instead
  --results DIR   Where the results go. Default: NAME.results beside PROJECT, or within the --case
  --force         Make everything again

Each node gets a line on stderr. If one fails, all that does not depend on it is still made, and the
exit status is 1.
`;
