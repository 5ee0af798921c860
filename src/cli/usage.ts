export const USAGE = `Spectra, band levels and band-passed signals of unsteady flow.

Usage:
  eddyscope [--port N] [--open]         Serve the app on localhost; --open also opens the browser
  eddyscope info PATH...                Describe the data, as JSON
  eddyscope calc PATH... --function F   Calculate, as CSV or into --out FILE
  eddyscope calc --help                 List the functions
  eddyscope calc --function F --help    List the flags of one
  eddyscope --version

PATH is a file or folder, as if dropped on the app. Results go to stdout, and progress, notes and
errors to stderr. info also takes the flags of calc that say how to read files, such as --unit.
`;
