import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.SEXTANT_SEED ?? 900), numRuns: Number(process.env.SEXTANT_RUNS ?? 200) });
