import { enabledStations } from '#shared/config/settings';
import { quoteBytes, type ProbeReport } from '#shared/diagnostics/probe';
import { command, formatCommand, stationCommand } from '#shared/protocol/commands';
import { isAtLeast, isIs900 } from '#shared/protocol/firmware';
import type { Operation } from '../runtime/operation-control';
import type { Tracker } from '../tracker/tracker';
import type { LinkTraffic } from '../runtime/link-traffic';
import { Asker } from './asker';
import { probeDiscs } from './discs';
import type { Overheard } from './overheard';
import { probeQueries } from './queries';
import { asAssumed, differs, fromLength, unknown, type Verdict, type Verdicts } from './verdicts';

const GUIDE_FIRMWARE = '4.29';
const USUAL_BATCH_BYTES = 256;

const BEYOND_QUERIES: Verdicts = {
  save: unknown('Whether ^K stores the settings shows only after a restart, as with "sextant send --restart".'),
  apply: unknown('When MCe takes effect, and whether MCF lists edits before it, shows only in a write.'),
  'values-stick': unknown('Whether a value is kept as sent, rounded or limited shows only in a write.'),
  'input-buffer': unknown('Its size was not tried, as a query that overflows it can become a command.'),
  boresight: unknown('No query tells whether a station is boresighted.'),
  'second-client': unknown('What becomes of a second TCP client was not tried, as it could cut off the first.'),
};

/** Which of our assumptions about the firmware this unit meets. It sends queries alone. */
export async function probe(
  tracker: Tracker,
  traffic: LinkTraffic,
  overheard: Overheard,
  operation: Operation,
): Promise<ProbeReport> {
  const asker = new Asker(tracker, traffic, operation);
  operation.report('Asking for each setting', 0);
  const queries = await probeQueries(asker, overheard);
  operation.report('Listing the discs', 0.3);
  const discs = await probeDiscs(tracker, asker);
  operation.report('Reading data records', 0.6);
  const records = await probeRecords(tracker, asker);
  operation.report('Asking for hardware details', 0.7);
  const raw = await askForDetails(tracker, asker);
  const verdicts: Verdicts = {
    ...identityVerdicts(tracker, overheard),
    ...lineVerdicts(tracker),
    ...discs,
    ...queries,
    'data-records': records,
    ...BEYOND_QUERIES,
  };
  const { model, firmware } = tracker.identity;
  return { model, firmware, checks: Object.entries(verdicts).map(([code, verdict]) => ({ code, ...verdict })), raw };
}

function identityVerdicts({ identity: { model, firmware } }: Tracker, overheard: Overheard): Verdicts {
  const makerStatus = overheard.latest('maker-status');
  const productCode = `The product code in ${quoteBytes(makerStatus?.text ?? '')}`;
  return {
    model: isIs900(model) ? asAssumed(`${model} is an IS-900.`) : differs(`${quoteBytes(model)} is not an IS-900.`),
    'product-code': makerStatus?.value.isIs900
      ? asAssumed(`${productCode} is an IS-900's.`)
      : differs(`${productCode} is not an IS-900's.`),
    firmware: isAtLeast(firmware, GUIDE_FIRMWARE)
      ? asAssumed(`The guide describes ${GUIDE_FIRMWARE} and later, and this is ${firmware}.`)
      : differs(`The guide describes ${GUIDE_FIRMWARE} and later, but this is ${firmware}.`),
    'status-length': fromLength('status record', overheard.latest('status'), 55),
  };
}

/** The channel has found these out while reading. */
function lineVerdicts({ channel: { endsWithCr, pace } }: Tracker): Verdicts {
  return {
    'lone-cr': endsWithCr
      ? asAssumed('A CR alone ends a command.')
      : differs('A command that ends in CR alone was not answered, so Sextant adds LF.'),
    batches:
      pace.batchBytes >= USUAL_BATCH_BYTES
        ? asAssumed('Queries sent several at a time were all answered.')
        : differs(
            'Answers were lost when several commands went at once, to a small buffer or to noise. Sextant sends fewer.',
          ),
  };
}

async function probeRecords({ settings, isStreamPaused }: Tracker, asker: Asker): Promise<Verdict> {
  const stations = enabledStations(settings);
  if (stations.length === 0) return unknown('No station is on.');
  const isStreaming = settings.system.outputMode === 'continuous' && !isStreamPaused;
  const heard = await asker.hearStations(isStreaming ? [] : [command('P')]);
  const missing = stations.filter((station) => !heard.has(station));
  if (missing.length === 0) return asAssumed('The records of every station that is on fit its output list.');
  return unknown(
    `No readable record came from station ${missing.join(', ')}. It may have no device, or another layout.`,
  );
}

async function askForDetails({ settings }: Tracker, asker: Asker): Promise<ProbeReport['raw']> {
  const stations = new Set([1, ...enabledStations(settings)]);
  const raw: ProbeReport['raw'] = {};
  for (const query of [command('MInfoSystem'), ...[...stations].map((each) => stationCommand('MInfoStation', each))]) {
    const text = await asker.askRaw(query);
    if (text !== undefined) raw[formatCommand(query)] = text;
  }
  return raw;
}
