/**
 * A model of a tracked room that shares no formula with the simulator or with the walk's inference, and imports none of
 * their code. Each cycle fires some discs, solves for the position from noisy ranges, and takes quality from what is left.
 */

const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const inner = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const size = (a) => Math.sqrt(inner(a, a));

const DISCS_FIRED = 7;
const MICROPHONES_M = [-0.04, 0.04];
const GATE_M = 0.02;
/** How much the inertial estimate holds the position, against 1 for a range. */
const INERTIAL_WEIGHT = 0.05;

export function dice(seed) {
  let state = seed * 0x6d2b79f5;
  const unit = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(1 - unit())) * Math.cos(2 * Math.PI * unit());
  return {
    unit,
    normal,
    between: (low, high) => low + (high - low) * unit(),
    below: (count) => Math.floor(count * unit()),
    /** Of this length, in any direction. */
    vector(length) {
      const way = [normal(), normal(), normal()];
      return way.map((part) => (part * length) / size(way));
    },
  };
}

export class SecondRoom {
  /** `real` and `configured` list the same IDs in the same order. `walls` is `{ x: [low, high], y: [low, high] }`. */
  constructor({ real, configured, deadIds, rangeM, walls }, roll) {
    Object.assign(this, { real, configured, deadIds, rangeM, walls, roll });
    // Nobody has published these, so each room has its own.
    this.halfHeardRad = roll.between(0.95, 1.2);
    this.noiseM = roll.between(0.0004, 0.0009);
    this.blurS = roll.between(0.0005, 0.0012);
    this.echoChance = roll.between(0.05, 0.2);
    this.qualityScaleMm = roll.between(13, 20);
    this.rejectsLowerMq = roll.unit() < 0.5;
  }

  /** The chance that a microphone at `point` picks up a chirp. */
  #chanceOfHearing({ position, normal }, point) {
    const path = minus(point, position);
    const distanceM = size(path);
    if (distanceM > 1.3 * this.rangeM) return 0;
    const offAxisRad = Math.acos(Math.min(1, inner(path, normal) / distanceM / size(normal)));
    const marginDb =
      14 * (1 - (offAxisRad / this.halfHeardRad) ** 2) - 20 * Math.log10(distanceM / (0.7 * this.rangeM));
    return 0.985 / (1 + Math.exp(-marginDb / 1.5));
  }

  /** The tracker fires the discs that its configuration says are best placed, with some variety. */
  #schedule(point) {
    return this.configured
      .map((disc, index) => ({ index, chance: this.#chanceOfHearing(disc, point) }))
      .filter(({ chance }) => chance > 0.3)
      .map(({ index, chance }) => ({ index, priority: chance + 0.3 * this.roll.unit() }))
      .sort((a, b) => b.priority - a.priority)
      .slice(0, DISCS_FIRED)
      .map(({ index }) => index);
  }

  #measure(point, speedMPerS) {
    const { roll, walls } = this;
    const wallM = Math.min(point[0] - walls.x[0], walls.x[1] - point[0], point[1] - walls.y[0], walls.y[1] - point[1]);
    const nearWall = Math.max(0, 1 - wallM / 0.8);
    return this.#schedule(point).flatMap((index) =>
      MICROPHONES_M.flatMap((sideM) => {
        const microphone = [point[0], point[1] + sideM, point[2]];
        const disc = this.real[index];
        const chance = this.#chanceOfHearing(disc, microphone) * (1 - 0.15 * nearWall);
        if (this.deadIds.includes(disc.id) || roll.unit() > chance) return [];
        const noiseM = roll.normal() * (this.noiseM * (1 + nearWall) + this.blurS * speedMPerS);
        const echoM = roll.unit() < 0.003 + this.echoChance * nearWall ? 0.05 * roll.unit() ** 2 : 0;
        const path = minus(microphone, this.configured[index].position);
        const measuredM = size(minus(microphone, disc.position)) + noiseM + echoM;
        return [{ line: path.map((part) => part / size(path)), excessM: measuredM - size(path) }];
      }),
    );
  }

  cycle(point, speedMPerS) {
    const all = this.#measure(point, speedMPerS);
    // The inertial estimate shows up a wild range before it can pull the solution.
    let kept = all.filter(({ excessM }) => Math.abs(excessM) < 3 * GATE_M);
    let shift;
    const residualM = ({ line, excessM }) => Math.abs(excessM - inner(line, shift));
    for (;;) {
      shift = leastSquares(kept);
      const worstM = Math.max(0, ...kept.map(residualM));
      if (worstM <= GATE_M) break;
      kept = kept.filter((range) => residualM(range) < worstM);
    }
    const counted = this.rejectsLowerMq ? all : kept;
    const errorMm =
      counted.reduce((total, range) => total + 1000 * Math.min(GATE_M, residualM(range)), 0) / counted.length;
    const mq = kept.length === 0 ? 0 : 100 * Math.min(1, Math.exp((1 - errorMm) / this.qualityScaleMm));
    return {
      position: point.map((metres, axis) => metres + shift[axis]),
      ranges: all.length,
      rejects: all.length - kept.length,
      hasFix: kept.length >= 4,
      mq,
      tq: mq * Math.tanh(kept.length / 5.5),
    };
  }
}

/** The small move that best explains the ranges, from the normal equations by Gauss-Jordan elimination. */
function leastSquares(ranges) {
  const rows = [0, 1, 2].map((row) => [0, 1, 2, 3].map((column) => (row === column ? INERTIAL_WEIGHT : 0)));
  for (const { line, excessM } of ranges) {
    for (let row = 0; row < 3; row++) {
      for (let column = 0; column < 3; column++) rows[row][column] += line[row] * line[column];
      rows[row][3] += line[row] * excessM;
    }
  }
  for (let pivot = 0; pivot < 3; pivot++) {
    for (let row = 0; row < 3; row++) {
      const factor = row === pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
      for (let column = 0; column < 4; column++) rows[row][column] -= factor * rows[pivot][column];
    }
  }
  return rows.map((row, axis) => row[3] / row[axis]);
}

const STEP_S = 0.1;
const STEPS_PER_POLL = 5;
/** The station coasts on its inertial sensors for this many cycles without a fix. */
const COASTING_STEPS = 3;
const PATIENCE_S = 600;
const ELBOW_ROOM_M = 0.2;

/**
 * A person who carries a station toward whatever the screen says is left, at a changing pace, with pauses and a wobble.
 * They stop as soon as the walk is complete, or when nothing that they `mayVisit` is left.
 */
export function carryRound(room, walk, { mayVisit = () => true, hasMq = true } = {}) {
  const { roll, walls } = room;
  const within = (value, [low, high]) => Math.min(high - ELBOW_ROOM_M, Math.max(low + ELBOW_ROOM_M, value));
  const usualHeightM = roll.between(1.15, 1.7);
  const usualPaceMPerS = roll.between(0.4, 1);
  const tried = new Set();
  let point;
  let velocity = [0, 0, 0];
  let step = 0;
  let stepsWithoutFix = 0;

  function nextGoal() {
    const { map, unenteredIds, walkedShare, targetShare, isComplete } = walk.progress();
    const squares = map.cells.filter(({ isWalked }) => !isWalked).map(({ x, y }) => [x, y, -usualHeightM]);
    const beams = room.configured
      .filter(({ id }) => unenteredIds.includes(id))
      .map(({ position, normal }) => position.map((metres, axis) => metres + 1.4 * normal[axis]))
      .map(([x, y, z]) => [x, y, Math.max(-1.9, Math.min(-0.9, z))]);
    const open = (goals) => goals.filter((goal) => mayVisit(goal) && !tried.has(goal.join()));
    const goals = walkedShare >= targetShare && open(beams).length > 0 ? open(beams) : open(squares);
    if (isComplete || goals.length === 0) return undefined;
    const efforts = goals.map((goal) => (point ? size(minus(goal, point)) : 0) + 0.7 * roll.unit());
    const goal = goals[efforts.indexOf(Math.min(...efforts))];
    tried.add(goal.join());
    return [within(goal[0], walls.x), within(goal[1], walls.y), goal[2]];
  }

  function record() {
    const bobbing = [point[0], point[1], point[2] + 0.03 * Math.sin(step * 1.1)];
    const { position, ranges, rejects, hasFix, tq, mq } = room.cycle(bobbing, size(velocity));
    stepsWithoutFix = hasFix ? 0 : stepsWithoutFix + 1;
    const quality = stepsWithoutFix > COASTING_STEPS ? 0 : Math.max(1, Math.round(2.55 * tq));
    walk.addRecord(step * STEP_S, {
      station: 1,
      position,
      quality,
      ...(hasMq && { measurementPercent: Math.round(mq) }),
    });
    if (step % STEPS_PER_POLL === 0) walk.addPoll(ranges, rejects);
    step++;
  }

  for (let goal = nextGoal(); goal && step * STEP_S < PATIENCE_S; goal = nextGoal()) {
    point ??= goal;
    const paceMPerS = usualPaceMPerS * (roll.unit() < 0.1 ? 1.8 : roll.between(0.7, 1.3));
    do {
      const ahead = minus(goal, point);
      const wanted = ahead.map((part) => (part * paceMPerS) / Math.max(0.3, size(ahead)));
      velocity = velocity.map((part, axis) => 0.6 * part + 0.4 * wanted[axis] + 0.04 * roll.normal());
      point = point.map((metres, axis) => metres + STEP_S * velocity[axis]);
      record();
    } while (size(minus(goal, point)) > 0.15);
    if (roll.unit() > 0.08) continue;
    velocity = [0, 0, 0];
    for (let pause = roll.below(20); pause > 0; pause--) record();
  }
}
