export const unique = <Item>(items: Iterable<Item>): Item[] => [...new Set(items)];

export const isConstant = (items: readonly unknown[]): boolean => items.every((item) => item === items[0]);

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** Cuts the list wherever the key changes. */
export function runsOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const runs: Item[][] = [];
  let lastKey: unknown;
  for (const item of items) {
    const key = keyOf(item);
    if (runs.length === 0 || key !== lastKey) runs.push([]);
    runs.at(-1)?.push(item);
    lastKey = key;
  }
  return runs;
}

/** The items with the highest score. Each further score decides only among those that the ones before left level. */
export function best<Item>(items: readonly Item[], ...scores: ((item: Item) => number | boolean)[]): Item[] {
  let leaders = [...items];
  for (const score of scores) {
    if (leaders.length < 2) break;
    const points = leaders.map((item) => Number(score(item)));
    const most = points.reduce((a, b) => Math.max(a, b));
    leaders = leaders.filter((_, index) => points[index] === most);
  }
  return leaders;
}
