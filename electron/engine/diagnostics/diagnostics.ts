import type { SelfTestLevel } from '#shared/api/diagnostics';
import { formatTraffic } from '#shared/api/traffic';
import { toProblem } from '#shared/common/errors';
import { describeFinding } from '#shared/common/finding';
import { settingsToScript } from '#shared/config/script-writer';
import { describeProbe, type ProbeReport } from '#shared/diagnostics/probe';
import { version } from '../../../package.json';
import type { TrafficLog } from '../connection/traffic-log';
import type { EngineContext } from '../engine-context';
import { Overheard } from '../probe/overheard';
import { probe } from '../probe/probe';
import { readErrors } from '../tracker/lists';
import { runSelfTest } from '../tracker/self-test';
import { checkTracker } from './check';

/** The tests whose results are kept for the support bundle, and that bundle. */
export class Diagnostics {
  readonly #overheard: Overheard;
  /** The latest report of each tracker and level. */
  readonly #reports = new Map<string, string>();

  constructor(
    private readonly context: EngineContext,
    private readonly trafficLog: TrafficLog,
  ) {
    this.#overheard = new Overheard(context);
  }

  probe(): Promise<ProbeReport> {
    const { connection, traffic } = this.context;
    return connection.beside((tracker, operation) => probe(tracker, traffic, this.#overheard, operation));
  }

  selfTest(level: SelfTestLevel): Promise<string> {
    const { connection, traffic } = this.context;
    return connection.use(async (tracker, operation) => {
      const text = await runSelfTest(tracker, traffic, level, operation);
      this.#reports.set(`${tracker.identity.key} ${level}`, text);
      return text;
    });
  }

  /** A tracker that is in trouble is just when a bundle is wanted, so a part that fails is noted and the rest goes on. */
  async supportBundle(): Promise<string> {
    const { connection } = this.context;
    const { tracker, request, problem } = connection.status;
    const recentTraffic = formatTraffic(this.trafficLog.since());
    const orFailure = (text: Promise<string>): Promise<string> =>
      text.catch((error: unknown) => `Not available: ${toProblem(error).message}`);
    const sections = {
      About: `Sextant ${version} on ${process.platform}, ${new Date().toISOString()}\n${JSON.stringify({ tracker, request, problem })}`,
      Findings: await orFailure(
        checkTracker(this.context).then(({ findings }) => findings.map(describeFinding).join('\n')),
      ),
      Errors: await orFailure(
        connection
          .beside(readErrors)
          .then((errors) => errors.map(({ text, meaning }) => `${text}\n    ${meaning}`).join('\n')),
      ),
      ...Object.fromEntries(
        [1, 2, 3].map((level) => [
          `Self-test ${level}`,
          this.#reports.get(`${tracker?.key ?? ''} ${level}`) ?? 'Not run.',
        ]),
      ),
      Probe: await orFailure(this.probe().then((report) => describeProbe(report).join('\n'))),
      Settings: connection.settings ? settingsToScript(connection.settings).replaceAll('\r', '') : 'Not read.',
      'Recent traffic': recentTraffic,
    };
    return Object.entries(sections)
      .map(([title, text]) => `===== ${title} =====\n${text.trim() || 'None.'}\n`)
      .join('\n');
  }
}
