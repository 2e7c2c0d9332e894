import type { Settings } from '#shared/config/settings';
import type { CommandName } from '#shared/protocol/command-table';
import { isQuery, type Command } from '#shared/protocol/commands';
import type { StreamLayout } from '#shared/protocol/framer';

const STYLE_SET_BY: Partial<Record<CommandName, StreamLayout['style']>> = {
  F: { format: 'ascii' },
  f: { format: 'binary' },
  U: { units: 'inches' },
  u: { units: 'centimetres' },
  MT: { timeUnits: 'milliseconds' },
  Mt: { timeUnits: 'microseconds' },
};

export function layoutOf({ system: { format, units, timeUnits }, stations }: Settings): StreamLayout {
  const lists = Object.entries(stations).map(([station, settings]) => [Number(station), settings?.outputList] as const);
  return { style: { format, units, timeUnits }, outputLists: Object.fromEntries(lists) };
}

/** How records look once the tracker has taken this command. The relay cannot ask, so it goes by what it overhears. */
export function layoutAfter(command: Command, layout: StreamLayout): StreamLayout {
  const { name, station, args } = command;
  if (name === 'W' || name === '^Y') return { style: {}, outputLists: {} };
  if (name === 'O' && !isQuery(command))
    return { ...layout, outputLists: { ...layout.outputLists, [Number(station)]: args.map(Number) } };
  const style = STYLE_SET_BY[name];
  return style ? { ...layout, style: { ...layout.style, ...style } } : layout;
}
