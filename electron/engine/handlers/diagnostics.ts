import type { Handlers } from '#shared/api/call';
import type { diagnosticCalls, SelfTestLevel } from '#shared/api/diagnostics';
import { formatTraffic } from '#shared/api/traffic';
import { badInput, hasCode, toProblem } from '#shared/common/errors';
import { describeFinding } from '#shared/common/finding';
import { readScriptLine } from '#shared/config/script-line';
import { settingsToScript } from '#shared/config/script-writer';
import { enabledStations } from '#shared/config/settings';
import { diagnose, readStation, type CheckResult } from '#shared/diagnostics/findings';
import { describeProbe, type ProbeReport } from '#shared/diagnostics/probe';
import { command, isQuery } from '#shared/protocol/commands';
import type { DataRecord } from '#shared/protocol/data-record';
import { repliesOfKind, type TrackingStatus } from '#shared/protocol/replies';
import { stationsOfPort } from '#shared/wireless/plan';
import type { RadioState } from '#shared/wireless/radio-state';
import { version } from '../../../package.json';
import { delay } from '../runtime/async';
import type { EngineContext } from '../engine-context';
import { Overheard } from '../probe/overheard';
import { probe } from '../probe/probe';
import { readRadios } from '../radio/read-radios';
import { readCommandLog, readErrors } from '../tracker/lists';
import { runSelfTest } from '../tracker/self-test';
import { explainReply, TrafficLog } from '../connection/traffic-log';

const POLLS_PER_CHECK = 10;
const TRAFFIC_BATCH_MS = 150;

export function diagnosticHandlers({
  connection,
  operationQueue,
  traffic,
  profiles,
  timing,
  events,
  publish,
  onDispose,
}: EngineContext): Handlers<typeof diagnosticCalls> {
  const trafficLog = new TrafficLog(traffic);
  const overheard = new Overheard({ traffic, events });
  /** The latest report of each tracker and level. */
  const reports = new Map<string, string>();
  let trafficTimer: NodeJS.Timeout | undefined;
  onDispose(() => clearInterval(trafficTimer));

  async function check(): Promise<CheckResult> {
    const settings = await connection.use((tracker, operation) => tracker.currentSettings(operation));
    const { tracker } = connection.session();
    const { ports = [] } = await connection.beside(async (_, operation) =>
      readRadios(tracker, await profiles.for(tracker.identity), operation).catch((): RadioState => ({})),
    );
    const wirelessStations = ports.flatMap(({ port }) => stationsOfPort(port, ports));
    const errors = await connection.beside(readErrors).catch((error: unknown) => {
      if (hasCode(error, 'unsupported')) return [];
      throw error;
    });
    const records: DataRecord[] = [];
    const polls: TrackingStatus[] = [];
    // A stream that is already running may be another program's, so it is only listened to.
    const isListening = settings.system.outputMode === 'continuous' && !tracker.isStreamPaused;
    if (!isListening) await connection.setLive('check', 'full');
    const unsubscribe = traffic.on('record', ({ record }) => records.push(record));
    try {
      await operationQueue.run(async (operation) => {
        for (let poll = 0; poll < POLLS_PER_CHECK; poll++) {
          operation.report('Watching the stations', poll / POLLS_PER_CHECK);
          polls.push(
            ...repliesOfKind(await tracker.channel.exchange([command('MP')]), 'tracking').map(({ value }) => value),
          );
          await delay(timing.heartbeatMs / 5, operation.signal);
        }
      });
    } finally {
      unsubscribe();
      await connection.setLive('check', undefined);
    }
    return {
      time: new Date().toISOString(),
      findings: diagnose({
        firmware: tracker.identity.firmware,
        settings,
        baud: tracker.serial?.baud,
        polls,
        records,
        isOutputAsFound:
          settings.system.outputMode === 'continuous' || tracker.target.observeOnly || settings.system.lockMode === 2,
        wirelessStations,
        errorCodes: [...new Set(errors.flatMap(({ code }) => code || []))],
      }),
      stations: enabledStations(settings).map((station) => readStation(station, polls, records)),
      updateRateHz: polls.at(-1)?.updateRateHz,
    };
  }

  function runProbe(): Promise<ProbeReport> {
    return connection.beside((tracker, operation) => probe(tracker, traffic, overheard, operation));
  }

  function selfTest(level: SelfTestLevel): Promise<string> {
    return connection.use(async (tracker, operation) => {
      const text = await runSelfTest(tracker, traffic, level, operation);
      reports.set(`${tracker.identity.key} ${level}`, text);
      return text;
    });
  }

  /** A tracker that is in trouble is just when a bundle is wanted, so a part that fails is noted and the rest goes on. */
  async function supportBundle(): Promise<string> {
    const { tracker, request, problem } = connection.status;
    const recentTraffic = formatTraffic(trafficLog.since());
    const orFailure = (text: Promise<string>): Promise<string> =>
      text.catch((error: unknown) => `Not available: ${toProblem(error).message}`);
    const sections = {
      About: `Sextant ${version} on ${process.platform}, ${new Date().toISOString()}\n${JSON.stringify({ tracker, request, problem })}`,
      Findings: await orFailure(check().then(({ findings }) => findings.map(describeFinding).join('\n'))),
      Errors: await orFailure(
        connection
          .beside(readErrors)
          .then((errors) => errors.map(({ text, meaning }) => `${text}\n    ${meaning}`).join('\n')),
      ),
      ...Object.fromEntries(
        [1, 2, 3].map((level) => [`Self-test ${level}`, reports.get(`${tracker?.key ?? ''} ${level}`) ?? 'Not run.']),
      ),
      Probe: await orFailure(runProbe().then((report) => describeProbe(report).join('\n'))),
      Settings: connection.settings ? settingsToScript(connection.settings).replaceAll('\r', '') : 'Not read.',
      'Recent traffic': recentTraffic,
    };
    return Object.entries(sections)
      .map(([title, text]) => `===== ${title} =====\n${text.trim() || 'None.'}\n`)
      .join('\n');
  }

  return {
    'diagnostics.check': check,
    'diagnostics.probe': runProbe,
    'diagnostics.selfTest': ({ level }) => selfTest(level),
    'diagnostics.errors': () => connection.beside(readErrors),
    'diagnostics.commandLog': () => connection.beside(readCommandLog),
    'diagnostics.supportBundle': supportBundle,
    async 'console.ask'({ line }) {
      const read = readScriptLine(line);
      if (read.kind !== 'commands' || !read.commands.every(isQuery))
        throw badInput('Only queries can be sent without a review.');
      const level = ([1, 2, 3] as const).find((each) => read.commands[0]?.name === `MSystemTest${each}`);
      if (level) return [await selfTest(level)];
      const replies = await connection.use(({ channel }, { signal }) => channel.exchange(read.commands, { signal }));
      const askedForFence = read.commands.some(({ name }) => name === 'MS');
      return (askedForFence ? replies : replies.slice(0, -1)).map(
        (reply) => `${reply.text.trimEnd()}\t${explainReply(reply)}`,
      );
    },
    'console.watch'({ isOn }) {
      clearInterval(trafficTimer);
      const backlog = trafficLog.since();
      let lastId = backlog.at(-1)?.id;
      const publishNew = (): void => {
        const entries = trafficLog.since(lastId);
        lastId = entries.at(-1)?.id ?? lastId;
        if (entries.length > 0) publish('traffic', entries);
      };
      if (isOn) trafficTimer = setInterval(publishNew, TRAFFIC_BATCH_MS);
      return isOn ? backlog : [];
    },
  };
}
