import { stationFields, SYSTEM_FIELDS } from '#shared/config/fields';
import { quoteBytes } from '#shared/diagnostics/probe';
import { COMMANDS, type CommandName } from '#shared/protocol/command-table';
import { command, stationCommand, type Command } from '#shared/protocol/commands';
import type { Asker } from './asker';
import type { Overheard } from './overheard';
import { asAssumed, differs, fromAnswer, fromLength, unknown, type Verdict, type Verdicts } from './verdicts';

/** Three are one bit from W, and MS ends every exchange anyway. */
const NEVER_ASKED: readonly CommandName[] = ['S', 'G', 'V', 'MS'];
const HEADER_AND_END_BYTES = 5;
const FLOAT_COLUMNS = 7;

/** Whether the query of each setting is answered, and the layouts of replies on which the sources disagree. */
export async function probeQueries(asker: Asker, overheard: Overheard): Promise<Verdicts> {
  const verdicts: Verdicts = {};
  for (const query of [...settingQueries(), command('MP')]) {
    const code = query.name === 'MConfigLockMode' ? 'lock-query' : `query-${query.name}`;
    verdicts[code] = NEVER_ASKED.includes(query.name)
      ? fromOverheard(query.name, overheard)
      : fromAnswer(await asker.ask(query));
  }
  const floatBytes = (count: number): number => HEADER_AND_END_BYTES + count * FLOAT_COLUMNS;
  return {
    ...verdicts,
    'station-list': fromLength('reply to l*', overheard.latest('station-states'), 37),
    'tracking-record': fromLength('reply to MP', overheard.latest('tracking'), 48),
    'tip-offset-width': fromLength('reply to N', overheard.latest('tip-offset'), floatBytes(3)),
    'envelope-width': fromLength('reply to V', overheard.latest('envelope'), floatBytes(6)),
    'error-list': await probeErrorList(asker),
  };
}

function settingQueries(): Command[] {
  const queries = new Map<CommandName, Command>();
  for (const { spec, station } of [...SYSTEM_FIELDS, ...stationFields(1)]) {
    const name = spec.read?.query;
    if (name) queries.set(name, station ? stationCommand(name, name === 'l' ? '*' : station) : command(name));
  }
  return [...queries.values()];
}

function fromOverheard(name: CommandName, overheard: Overheard): Verdict {
  const kind = COMMANDS[name].reply;
  const reply = kind && kind !== 'data' ? overheard.latest(kind) : undefined;
  return reply
    ? asAssumed(`${name} is answered with ${quoteBytes(reply.text)}.`)
    : differs(`${name} got no answer that Sextant could read when the settings were read.`);
}

async function probeErrorList(asker: Asker): Promise<Verdict> {
  const answer = await asker.ask(command('ME'));
  return answer.outcome === 'silent'
    ? unknown('ME gets no answer. The error list is empty, or the query is ignored.')
    : fromAnswer(answer);
}
