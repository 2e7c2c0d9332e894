// A user's program. The install tests compile and run it outside the checkout, as an ES module and as CommonJS.
import { connect, readScript, startSimulator, writeScript, type Disc, type Tracker } from 'sextant-is900';

async function discsIn(tracker: Tracker): Promise<Disc[]> {
  return readScript((await tracker.backup()).script).discs ?? [];
}

async function main(): Promise<void> {
  const simulator = await startSimulator({ site: 'ceiling' });
  const tracker = await connect(simulator.address);
  const { model } = await tracker.info();

  const stations = new Set<number>();
  for await (const { station, position, euler } of tracker.samples()) {
    if (position && euler) stations.add(station);
    if (stations.size === 2) break;
  }

  const [first, ...others] = await discsIn(tracker);
  const moved: Disc = { ...first, position: [1.2345, first.position[1], first.position[2]] };
  const { verified } = await tracker.send(writeScript({ discs: [moved, ...others] }));
  const discs = await discsIn(tracker);

  await tracker.close();
  await simulator.close();
  const firstDiscXM = discs[0].position[0];
  console.log(
    JSON.stringify({ model, verified, discCount: discs.length, firstDiscXM, stations: [...stations].sort() }),
  );
}

/** Never called. It compiles only while the types are real ones, and not `any`. */
export function misuse(): void {
  // @ts-expect-error An address is a string.
  void connect(5005);
}

void main();
