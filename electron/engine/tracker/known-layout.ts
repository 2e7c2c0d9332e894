import { isQuery, type Sendable } from '#shared/protocol/commands';
import type { StreamLayout } from '#shared/protocol/framer';

const FORMAT_AND_UNIT_COMMANDS: readonly string[] = ['F', 'f', 'U', 'u'];

/** What is still known of the layout once `commands` are sent. It is the same object if none of them bears on it. */
export function layoutKnownAfter(commands: readonly Sendable[], before: StreamLayout): StreamLayout {
  let layout = before;
  for (const sent of commands) {
    if (FORMAT_AND_UNIT_COMMANDS.includes(sent.name))
      layout = { ...layout, style: { timeUnits: layout.style.timeUnits } };
    if (sent.name === 'O' && !isQuery(sent))
      layout = { ...layout, outputLists: { ...layout.outputLists, [Number(sent.station)]: undefined } };
  }
  return layout;
}
