export interface Figure {
  name: string;
  value: number;
  unit: string;
  atMost?: number;
  atLeast?: number;
}

export async function timeMs(job) {
  const start = performance.now();
  await job();
  return performance.now() - start;
}

export function percentile(values, share) {
  return [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export async function medianMs(runs, job) {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await timeMs(job));
  return percentile(times, 0.5);
}
