import type { RelayChunk } from '../../relay/recording';
import { refusal, type Learned } from '../learn';
import type { Ability, Profile } from '../profile';
import { numberFieldsOf, type Values } from '../template';
import type { Answer } from './answers';
import { findClosing, type Closing } from './closing';
import { gatherEvidence, type Evidence } from './evidence';
import { Findings } from './findings';
import { suspectsFor } from './lone-commands';
import { channelIsHexIn, settle, sharedPortCommands } from './port-commands';
import type { PortReply } from './port-reply';
import { portReadBacks, valueReadBacks, type Questioning } from './read-backs';
import { isHex, type Habits } from './spelling';
import { kindOf } from './timeline';

export { stepsSeen } from './progress';
export { SITTING_STEPS, type SittingStep } from './steps';

export interface Sitting extends Learned {
  replies: Profile['replies'];
  notLearned: { ability: Ability; reason: string }[];
}

const NO_READ_BACK = 'No answer follows the changes. Close the window in ISDEMO and open it again after each change.';

/**
 * `changes` are what the user states, in the order made: `{port, channel, linkId}` with or without `linkId2`, `{port}`
 * for a cleared port, `{volume}`, `{anonymous: 0 | 1}`, and the steps `{search: 1}`, `{enumerate: 1}` and
 * `{systemLog: 1}`. Each may carry `fromMs` and `toMs`, the span in which it was made, on the clock of the chunks.
 */
export function learnFromRecording(
  chunks: readonly RelayChunk[],
  changes: readonly Values[],
  known?: Profile,
): Sitting {
  const findings = new Findings();
  const evidence = gatherEvidence(chunks, changes, findings, known);
  if (evidence.sent.length === 0)
    throw refusal(
      'the recording holds no command that Sextant does not know already.',
      'Connect ISDEMO to the relay, not to the tracker, and make the changes there.',
    );

  const { closing, questioning, portReply } = tellQueriesFromClosing(evidence);
  learnPorts(findings, evidence, closing, portReply, known);
  learnSettings(findings, evidence, closing);
  learnReadBacks(findings, questioning, portReply);
  learnLoneCommands(findings, evidence, closing, known);

  // Without the commands that were the point of the sitting, the rest would pass for a success.
  if (findings.refusal) throw findings.refusal;
  const { commands, replies, onlyPort, notLearned } = findings;
  if (Object.keys(commands).length === 0)
    throw refusal(
      'no command follows the changes that you stated.',
      'State at least two ports or two volumes, in the order in which you set them.',
    );
  return { commands, replies, onlyPort, notLearned };
}

/** An apply step and a query that re-reads both follow each change. Only the query's answer follows the values. */
function tellQueriesFromClosing(evidence: Evidence): {
  closing: Closing;
  questioning: Questioning;
  portReply?: PortReply;
} {
  const { sent, lines, changes, timeline, ports } = evidence;
  const answers = sent.filter((answer) => answer.lines.length > 0 && !evidence.isSetting(answer.text));
  const volumeOffset = numberFieldsOf(evidence.settings.volume[0]?.commands[0] ?? '')[0]?.offset;
  const questioningWith = ({ radios, volume }: Closing): Questioning => {
    const pending = [...timeline].map(([change, from]) => {
      const [closer] = kindOf(change) === 'volume' ? volume : radios;
      return { from, to: sent.find(({ text, index }) => index > from && text === closer)?.index ?? from };
    });
    return {
      answers,
      changes,
      timeline,
      volumeOffset,
      isPending: ({ index }) => pending.some(({ from, to }) => index > from && index < to),
    };
  };
  const questioning = questioningWith(findClosing(evidence, () => false));
  const portReplies = portReadBacks(questioning, ports && channelIsHexIn(ports.commands, lines));
  const valueReplies = [...valueReadBacks('volume', questioning), ...valueReadBacks('anonymous', questioning)];
  const queries = [...portReplies.flatMap((reply) => reply.queries), ...valueReplies.map(({ query }) => query)];
  const closing = findClosing(evidence, (text) => queries.includes(text) && !mayApply(text, evidence));
  const isClosing = (text: string): boolean => [...closing.radios, ...closing.volume].includes(text);
  return {
    closing,
    questioning: { ...questioning, answers: answers.filter(({ text }) => !isClosing(text)) },
    portReply: portReplies.find((reply) => !reply.queries.some(isClosing)),
  };
}

/** An apply step may answer with the new values too. What only ever comes straight after a change may be one. */
function mayApply(text: string, evidence: Evidence): boolean {
  const { sent } = evidence;
  return sent.every((command) => command.text !== text || evidence.isSetting(sent[command.index - 1]?.text ?? ''));
}

function habitsIn({ sent, lines, ports }: Evidence, portReply?: PortReply): Habits {
  const templates = ports?.commands.flat() ?? [];
  const linkIds = templates.flatMap(numberFieldsOf).filter(({ name }) => name === 'linkId');
  const fromReply = portReply?.doubt ? undefined : portReply?.isChannelHex;
  const rows = sent
    .filter(({ text }) => portReply?.queries.includes(text))
    .slice(0, 100)
    .flatMap((answer) => answer.lines);
  const shown = [...lines, ...rows].map((line) => line.replace(/^..[A-Za-z]*/, '')).join('\n');
  const cases = (['X', 'x'] as const).filter((radix) =>
    (radix === 'X' ? /\d[A-F]|[A-F]\d/ : /\d[a-f]|[a-f]\d/).test(shown),
  );
  return {
    lines,
    // A firmware that gives its link IDs in decimal gives its channels so. The reverse need not hold.
    isChannelHex: linkIds.some(isHex) ? fromReply : false,
    hexCase: cases.length === 1 ? cases[0] : undefined,
    padding: /\b0\d/.test(shown) ? '0' : undefined,
  };
}

function learnPorts(
  findings: Findings,
  evidence: Evidence,
  closing: Closing,
  portReply?: PortReply,
  known?: Profile,
): void {
  const { ports, lines, changes, clearPort } = evidence;
  if (ports)
    findings.attempt(ports.ability, () => {
      const templates = settle(ports.commands, habitsIn(evidence, portReply));
      if (closing.doubt && !known?.commands.apply?.includes(closing.doubt))
        throw refusal(
          `${closing.doubt} may be the apply step, or something else that you did next.`,
          'Make one more change to a port or the mode, and apply it.',
        );
      findings.learn(ports.ability, templates);
    });

  const setPort = findings.commands.setPort ?? known?.commands.setPort ?? [];
  const shared = changes.filter(({ linkId2 }) => linkId2);
  const sharing =
    shared.length > 0 && ports?.ability !== 'setSharedPort' ? sharedPortCommands(lines, shared, setPort) : [];
  if (sharing.length > 0) findings.learn('setSharedPort', sharing);
  else if (shared.length > 0)
    findings.decline('setSharedPort', 'No one command follows both link IDs. Share a second receiver.');
  if (clearPort.length > 0) findings.learn('clearPort', clearPort);
  else if (changes.some((change) => kindOf(change) === 'clear'))
    findings.decline('clearPort', 'No one command follows the cleared port. Clear a second port.');
  if (closing.radios.length > 0) findings.learn('apply', closing.radios);
  else findings.decline('apply', 'No command follows every change, so this firmware seems to need none.');
}

function learnSettings(findings: Findings, { settings, changes }: Evidence, closing: Closing): void {
  const [volume, otherVolume] = settings.volume;
  if (volume && !otherVolume) findings.learn('setVolume', [...volume.commands, ...closing.volume]);
  else if (changes.some((change) => kindOf(change) === 'volume'))
    findings.decline('setVolume', 'No one command follows the volumes. Change the volume once more, to another level.');

  const [mode, otherMode] = settings.mode;
  for (const [anonymous, ability] of (['normalMode', 'anonymousMode'] as const).entries()) {
    if (mode && !otherMode) findings.learn(ability, mode.commands.slice(anonymous, anonymous + 1));
    else if (changes.some((change) => kindOf(change) === 'anonymous'))
      findings.decline(ability, 'No one pair of commands follows the modes. Change the mode once more, and apply it.');
  }
}

function learnReadBacks(findings: Findings, questioning: Questioning, portReply?: PortReply): void {
  if (portReply && !portReply.doubt) findings.learn('readPorts', portReply.queries, portReply.replies);
  else findings.decline('readPorts', portReply?.doubt ?? NO_READ_BACK);
  const readings = [
    ['readMode', 'mode', 'anonymous'],
    ['readVolume', 'volume', 'volume'],
  ] as const;
  for (const [ability, reply, name] of readings) {
    const [found, rival] = valueReadBacks(name, questioning);
    if (found && !rival) findings.learn(ability, [found.query], { [reply]: found.pattern });
    else findings.decline(ability, rival ? `Several fields follow the ${reply}. Change it once more.` : NO_READ_BACK);
  }
}

function learnLoneCommands(findings: Findings, evidence: Evidence, closing: Closing, known?: Profile): void {
  const { sent, changes, timeline } = evidence;
  const others = { ...known?.commands, ...findings.commands, search: [], enumerate: [], readSystemLog: [] };
  const explained = new Set([...Object.values(others).flat(), ...closing.radios, ...closing.volume]);
  const unexplained = sent.filter(
    ({ text }: Answer) => !explained.has(text) && !evidence.isSetting(text) && !evidence.cameFirst(text),
  );
  const steps = [
    ['search', 'search'],
    ['enumerate', 'enumerate'],
    ['readSystemLog', 'systemLog'],
  ] as const;
  const suspects = steps.map(([, step]) => suspectsFor(step, unexplained, changes, timeline));
  for (const [place, [ability, step]] of steps.entries()) {
    const own = suspects[place] ?? [];
    const isShared = suspects.flat().filter((text) => text === own[0]).length > 1;
    if (own.length === 1 && !isShared) findings.learn(ability, own);
    else if (changes.some((change) => kindOf(change) === step))
      findings.decline(
        ability,
        'No one command stands out as this step. Take it by itself, with a pause before and after.',
      );
  }
}
