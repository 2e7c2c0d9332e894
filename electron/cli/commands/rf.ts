import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { reasonFor } from '#electron/engine/storage/file-errors';
import { badInput, SextantError } from '#shared/common/errors';
import { fixed, round } from '#shared/common/numbers';
import { countOf, refuseIfLarger } from '#shared/common/text';
import { Accumulator, ADVISED_WATCH_S } from '#shared/spectrum/accumulator';
import { parseChannels, planChannels } from '#shared/spectrum/plan';
import { describeCoarseness, describeUnmeasured, scoreChannels, type ChannelScore } from '#shared/spectrum/scores';
import { describeMiss } from '#shared/spectrum/sweep';
import { MAX_SWEEP_FILE_BYTES, SweepReader } from '#shared/spectrum/sweep-reader';
import { BANDS, type Band } from '#shared/wireless/bands';
import { Exit, note, printResult, table, type ExitCode, type GlobalOptions } from '../output';

export interface RfOptions extends GlobalOptions {
  band?: `${Band}`;
  receivers?: number;
  avoid?: string;
}

const SCORES_NOTE = 'Scores are estimates, relative to the quietest channel.';

function scoreTable(channels: readonly ChannelScore[]): string[] {
  return table([
    ['Channel', 'MHz', 'Score', 'Busy %', 'Average dB', 'Peak dB'],
    ...channels.map(({ channel, centerMHz, score, occupancy, averageDb, peakDb }) => [
      channel,
      centerMHz,
      ...[score, occupancy * 100, averageDb, peakDb].map((value) => fixed(value, 1)),
    ]),
  ]);
}

async function readInto(reader: SweepReader, file: string): Promise<void> {
  try {
    refuseIfLarger((await stat(file)).size, MAX_SWEEP_FILE_BYTES, file);
    let sizeBytes = 0;
    for await (const chunk of createReadStream(file) as AsyncIterable<Buffer>) {
      refuseIfLarger((sizeBytes += chunk.length), MAX_SWEEP_FILE_BYTES, file);
      reader.push(chunk);
    }
  } catch (error) {
    throw error instanceof SextantError ? error : badInput(`Cannot read ${file}: ${reasonFor(error)}.`);
  }
  reader.end();
}

export async function rf(file: string, options: RfOptions): Promise<ExitCode> {
  const bands: Band[] = options.band ? [Number(options.band) as Band] : [2400, 900];
  const candidates = bands.map((band) => new Accumulator(band));
  const reader = new SweepReader(file, (sweep) => candidates.forEach((each) => each.add(sweep)));
  await readInto(reader, file);
  const seen =
    candidates.find(({ channelLevels }) => channelLevels.size > 0) ??
    candidates.find(({ coarseStepMHz }) => coarseStepMHz);
  if (!seen)
    throw new SextantError('unsupported', bands.map((band) => describeMiss(file, band, reader.reach)).join('\n'));

  const { band, sweepCount } = seen;
  const watchedS = round(seen.watchedS, 0);
  const channels = scoreChannels(seen);
  const plan = planChannels(channels, options.receivers ?? 1, parseChannels(options.avoid ?? '', band));
  const advice = [
    describeUnmeasured(seen),
    watchedS < ADVISED_WATCH_S && `This is ${watchedS} s of watching. Five minutes are advised.`,
    ...plan.warnings,
  ];
  const isScored = channels.length > 0;
  const warnings = [...reader.warnings, describeCoarseness(seen), ...(isScored ? advice : [])];
  for (const warning of warnings) if (warning) note(warning);
  printResult(options, { band, format: reader.format, sweepCount, watchedS, channels, plan: plan.channels }, () => [
    `${BANDS[band].label}, ${countOf(sweepCount, 'sweep')}. ${isScored ? SCORES_NOTE : 'No channel is scored.'}`,
    ...(isScored ? scoreTable(channels) : []),
    `Recommended: ${plan.channels.join(', ') || 'none'}`,
  ]);
  return plan.channels.length > 0 ? Exit.done : Exit.notAsWanted;
}
