import * as fc from 'fast-check';

// Property tests see the same cases on every run. Set EDDYSCOPE_SEED to explore others.
fc.configureGlobal({ seed: Number(process.env.EDDYSCOPE_SEED ?? 1883) });
