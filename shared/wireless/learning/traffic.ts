import { fromBytes } from '../../common/text';
import { COMMANDS } from '../../protocol/command-table';
import { parseCommand } from '../../protocol/commands';
import { Framer } from '../../protocol/framer';
import type { Reply } from '../../protocol/replies';
import type { RelayChunk } from '../../relay/recording';
import { CommandReader } from '../../protocol/command-reader';
import { dangerOf } from '../template';

/** A command that Sextant does not know and could safely send. */
export interface Sent {
  text: string;
  atMs: number;
  /** Its place among the unknown commands. */
  index: number;
}

/** A reply that no known command asked for. */
export interface Heard {
  text: string;
  atMs: number;
  /** How many unknown commands had been sent by then. */
  sentCount: number;
}

export interface Traffic {
  sent: Sent[];
  heard: Heard[];
  /** The commands that the tracker answered with an error. */
  refused: Set<string>;
}

/** Cuts both streams as the firmware and Sextant do, so that nothing is learned which could not be read later. */
export function trafficIn(chunks: readonly RelayChunk[]): Traffic {
  const traffic: Traffic = { sent: [], heard: [], refused: new Set() };
  const askedKinds = new Set<string | undefined>();
  const isUnknownByText = new Map<string, boolean>();
  let atMs = 0;

  const isUnknown = (text: string): boolean => {
    const parsed = parseCommand(text);
    if (parsed.ok) askedKinds.add(COMMANDS[parsed.command.name].reply);
    return !parsed.ok && !/[{}]/.test(text) && !dangerOf(text);
  };
  const onCommand = (text: string): void => {
    if (!isUnknownByText.has(text)) isUnknownByText.set(text, isUnknown(text));
    if (isUnknownByText.get(text)) traffic.sent.push({ text, atMs, index: traffic.sent.length });
  };
  const onReply = (reply: Reply): void => {
    if (reply.kind === 'command-error') traffic.refused.add(reply.value.command.trim());
    else if (!askedKinds.has(reply.kind))
      traffic.heard.push({ text: reply.text, atMs, sentCount: traffic.sent.length });
  };

  const reader = new CommandReader();
  const framer = new Framer({ onRecord: () => undefined, onReply });
  for (const chunk of chunks) {
    atMs = chunk.atMs;
    if (chunk.from === 'tracker') framer.push(chunk.bytes);
    else for (const character of fromBytes(chunk.bytes)) onCommand(reader.push(character) ?? '');
  }
  return traffic;
}

/** What the queries for ports 1, 2 and 3 have in common. */
export const shapeOf = (text: string): string => text.replace(/\d/g, '#');

/** Whether the command falls in the `fromMs` and `toMs` of a change, which may lack either. */
export const isInSpan = (
  { atMs }: Sent,
  { fromMs = -Infinity, toMs = Infinity }: Partial<Record<string, number>>,
): boolean => atMs >= fromMs && atMs <= toMs;
