import { mean } from '../../common/numbers';
import { subtract, type Vec3 } from '../../common/vector';

/** TQ and MQ in percent, ranges and rejects for each cycle, and speed in metres a second. */
const FIGURES = ['tq', 'mq', 'ranges', 'rejects', 'speed'] as const;
export type Figure = (typeof FIGURES)[number];

/** Averages of what was seen in one small cube of the room. */
export interface Place extends Record<Figure, number | null> {
  position: Vec3;
}

export class Average {
  #total = 0;
  #count = 0;

  get value(): number | null {
    return this.#count === 0 ? null : this.#total / this.#count;
  }

  add(value: number | null): void {
    if (value === null) return;
    this.#total += value;
    this.#count++;
  }
}

const PLACE_M = 0.2;

type Tally = Record<Figure | 'x' | 'y' | 'z', Average>;

/** Gathers figures by place, so that a rest counts no more than a step and memory does not grow with time. */
export class Places {
  readonly #tallies = new Map<string, Tally>();
  /** The cubes are laid out from here, so that the origin does not matter. */
  #first: Vec3 | undefined;

  add(position: Vec3, figures: Partial<Record<Figure, number | null>>): void {
    this.#first ??= position;
    const key = subtract(position, this.#first)
      .map((metres) => Math.round(metres / PLACE_M))
      .join();
    const tally = this.#tallies.get(key) ?? newTally();
    this.#tallies.set(key, tally);
    tally.x.add(position[0]);
    tally.y.add(position[1]);
    tally.z.add(position[2]);
    for (const figure of FIGURES) tally[figure].add(figures[figure] ?? null);
  }

  list(): Place[] {
    return [...this.#tallies.values()].map(({ x, y, z, tq, mq, ranges, rejects, speed }) => ({
      position: [x.value ?? 0, y.value ?? 0, z.value ?? 0],
      tq: tq.value,
      mq: mq.value,
      ranges: ranges.value,
      rejects: rejects.value,
      speed: speed.value,
    }));
  }
}

function newTally(): Tally {
  return {
    x: new Average(),
    y: new Average(),
    z: new Average(),
    tq: new Average(),
    mq: new Average(),
    ranges: new Average(),
    rejects: new Average(),
    speed: new Average(),
  };
}

export function averageOf(places: readonly Place[], figure: Figure): number | null {
  return mean(places.flatMap((place) => place[figure] ?? [])) ?? null;
}
