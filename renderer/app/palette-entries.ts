import { IconChevronRight, IconFile, type Icon } from '@tabler/icons-react';
import type { DocumentRef } from '#shared/api/desktop';
import { ACTION_IDS, ACTIONS, SCREEN_IDS, SCREENS } from '#shared/api/navigation';
import { canRun, goTo, runAction } from '../kit/actions';
import { attempt } from '../kit/notify';
import { SIDE_TABS, useSideTab } from '../constellation/side-tab';
import { api } from '../client/api';
import { ISDEMO_NAMES, TASKS } from './other-names';
import { SCREEN_VIEWS } from './screens';

interface Alias {
  name: string;
  note: string;
}

export interface Entry {
  id: string;
  label: string;
  icon: Icon;
  run: () => void;
  note?: string;
  keys?: string;
  /** It is found by these too, and shows the one that matched. */
  aliases?: readonly Alias[];
}

function aliasesOf(id: keyof typeof ISDEMO_NAMES): Alias[] {
  return [
    ...(ISDEMO_NAMES[id] ?? []).map((name) => ({ name, note: `In ISDEMO: ${name}` })),
    ...(TASKS[id] ?? []).map((name) => ({ name, note: name })),
  ];
}

/** Of the actions, only those that the screen in view can carry out. */
export function paletteEntries(recent: readonly DocumentRef[]): Entry[] {
  const places = [
    ...SCREEN_IDS.map((id) => ({
      id,
      label: SCREENS[id],
      icon: SCREEN_VIEWS[id].icon,
      run: () => goTo(id),
    })),
    ...SIDE_TABS.map((tab) => ({
      id: tab,
      label: `Constellation: ${tab}`,
      icon: SCREEN_VIEWS.constellation.icon,
      run: (): void => {
        useSideTab.setState(tab);
        goTo('constellation');
      },
    })),
  ];
  const actions = ACTION_IDS.filter((id) => id !== 'palette' && canRun(id)).map((id) => ({
    id,
    label: ACTIONS[id].label,
    keys: ACTIONS[id].keys,
    icon: IconChevronRight,
    run: () => runAction(id),
  }));
  const files = recent.map(({ kind, name, handle }) => ({
    id: handle,
    label: name,
    note: `Recent ${kind}`,
    icon: IconFile,
    run: attempt(() => api.call('desktop.openRecent', { handle })),
  }));
  return [...[...places, ...actions].map((entry) => ({ ...entry, aliases: aliasesOf(entry.id) })), ...files];
}

/** Every word must be there, in any order. Sextant's own names come before the aliases. */
export function search(entries: readonly Entry[], query: string): Entry[] {
  const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const matches = (text: string): boolean => wordsOf(query).every((word) => wordsOf(text).join('').includes(word));
  const direct = entries.filter(({ label, note = '' }) => matches(`${label} ${note}`));
  const byAlias = entries.flatMap((entry) => {
    const alias = direct.includes(entry) ? undefined : entry.aliases?.find(({ name }) => matches(name));
    return alias ? [{ ...entry, note: alias.note }] : [];
  });
  return [...direct, ...byAlias];
}
