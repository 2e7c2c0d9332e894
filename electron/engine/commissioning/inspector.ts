import type { Checklist } from '#shared/api/commissioning';
import { reportFactsOf, type ReportFacts } from '#shared/commissioning/acceptance';
import { checklist } from '#shared/commissioning/checklist';
import type { TrackerFacts } from '#shared/commissioning/facts';
import { resultsOf } from '#shared/commissioning/results';
import type { SiteFile } from '#shared/commissioning/site-file';
import { hasCode, SextantError } from '#shared/common/errors';
import { radioBackupOf } from '#shared/config/radio-backup';
import type { RadioState } from '#shared/wireless/radio-state';
import { checkTracker } from '../diagnostics/check';
import type { EngineContext } from '../engine-context';
import { readRadios } from '../radio/read-radios';

/** Gathers what is known of the connected tracker, and has a site judged against it. */
export class Inspector {
  #stations: TrackerFacts['stations'] = [];
  #radios: { state: Promise<RadioState>; askedMs: number } | undefined;

  constructor(private readonly context: EngineContext) {
    context.events.on('health', (health) => (this.#stations = health?.stations ?? []));
    // Every new link and every write, to the radios too, ends with this event.
    context.events.on('settings', () => (this.#radios = undefined));
  }

  get stationsHeard(): number[] {
    return this.#stations.map(({ station }) => station);
  }

  /** A list that cannot be read is unknown, and no reason to judge nothing. */
  radios(): Promise<RadioState> {
    const { connection, profiles, timing } = this.context;
    if (this.#radios && performance.now() - this.#radios.askedMs < timing.freshMs) return this.#radios.state;
    const state = connection
      .beside(async (tracker, operation) => readRadios(tracker, await profiles.for(tracker.identity), operation))
      .catch((): RadioState => ({}));
    this.#radios = { state, askedMs: performance.now() };
    return state;
  }

  async checklist(siteFile: SiteFile): Promise<Checklist> {
    const tracker = await this.#trackerFacts(this.#stations).catch((error: unknown) => {
      if (hasCode(error, 'not-connected', 'bad-input', 'link-lost')) return undefined;
      throw error;
    });
    const facts = { ...siteFile, tracker, time: new Date().toISOString() };
    return { steps: checklist(facts), results: resultsOf(facts) };
  }

  async reportFacts(siteFile: SiteFile): Promise<ReportFacts> {
    const { connection } = this.context;
    const { key } = connection.session().tracker.identity;
    await connection.use((tracker, operation) => tracker.readAnew(operation));
    const check = await checkTracker(this.context, siteFile.record);
    const tracker = await this.#trackerFacts(check.stations);
    if (tracker.identity.key !== key) throw linkLost();
    const profile = await this.context.profiles.usableFor(connection.session().tracker.identity);
    const radioBackup = radioBackupOf(tracker.radios, profile);
    return reportFactsOf({ ...siteFile, tracker: { ...tracker, radioBackup }, time: check.time }, check);
  }

  async #trackerFacts(stations: TrackerFacts['stations']): Promise<TrackerFacts> {
    const { connection, notary } = this.context;
    const session = connection.session();
    const radios = await this.radios();
    const witness = await notary.witness(session.tracker);
    const lastBackupTime = await this.#lastBackupTime([witness.identity.key, ...witness.formerKeys]);
    if (connection.session() !== session) throw linkLost();
    const { request, unsaved: isUnsaved } = connection.status;
    return { ...witness, address: request?.address ?? '', isUnsaved, stations, radios, lastBackupTime };
  }

  async #lastBackupTime(keys: readonly string[]): Promise<string | undefined> {
    const backups = await this.context.backups.list().catch(() => []);
    return backups.find(({ trackerKey, reason }) => keys.includes(trackerKey) && reason !== 'visit')?.time;
  }
}

function linkLost(): SextantError {
  return new SextantError('link-lost', 'The link was lost while the tracker was being read.');
}
