import { fixed } from '../common/numbers';
import { AGREEMENT_M, disagreementIn, Frame, noteResidual, tieFrames, whyApart } from './ties';
import { BLUNDER_M, fitAgreeing, gapM, meanRiseM, MIN_BASELINE_M, moved } from './level-fit';
import { AT_ZERO, azimuthDegBetween, levelDistanceM } from './polar';
import { quote, type Coordinates, type SetUp, type Survey, type SurveyPoint } from './survey';

const SAME_SPOT_M = 0.01;
const SAME_MARK_M = 0.1;
const SAME_AZIMUTH_DEG = 0.1;
/** Long sights outdoors miss by more than a blunder indoors, and are no reason to overrule a backsight. */
const MISS_PER_METRE = 0.001;

export interface Backsight {
  name: string;
  azimuthDeg?: number;
  circleDeg: number;
}

export interface Observation {
  /** Until it is placed, the point is relative to the station, unless the instrument gave `coordinates`. */
  point: SurveyPoint;
  basis: 'circle' | 'azimuth' | 'coordinates';
}

/** What a file says about one placing of the instrument. */
export interface Occupation {
  line: number;
  /** Empty where the file names no station. */
  name: string;
  station?: Coordinates;
  /** The station, where it is also one of the survey's points. */
  listedStation?: SurveyPoint;
  instrumentHeightM?: number;
  backsight?: Backsight;
  /** The azimuth of the direction that the file calls zero. */
  zeroAzimuthDeg: number;
  /** Sights without a distance. */
  directions: Backsight[];
  observations: Observation[];
  /** Points that the file states between the last set-up's first shot and this one's. */
  statedBefore: SurveyPoint[];
}

interface Located {
  point: Coordinates;
  frame: Frame;
}

interface Orientation {
  turnDeg: number;
  /** `assumed` where the file gives a station and no backsight, so that its readings should be azimuths. */
  trust: 'known' | 'assumed' | 'unknown';
}

/** Gives the survey's points their coordinates, and their frames if the set-ups cannot all be tied. */
export function placeSetUps(survey: Survey, occupations: readonly Occupation[], statedLast: SurveyPoint[]): void {
  const network = new Network(survey.warnings);
  const setUps = occupations.map((occupation) => network.place(occupation));
  network.state(statedLast);
  const frames = tieFrames(
    network.frames.filter(({ points }) => points.size > 0),
    survey.warnings,
  );
  const [first, ...others] = frames;
  if (!first) return;
  if (first.caveat) survey.warnings.push(first.caveat);
  survey.warnings.push(...others.map((frame) => whyApart(first, frame)), ...setUps.flatMap(disagreementIn));
  for (const frame of frames) {
    for (const setUp of frame.setUps) setUp.frame = frame.name;
    if (others.length > 0) for (const point of frame.points.keys()) point.frame = frame.name;
  }
  if (setUps.length > 1 || others.length > 0 || setUps[0]?.residuals.length) survey.setUps = setUps;
}

/** Follows the file: a set-up joins the frame of its station if it is oriented there, and else starts its own. */
class Network {
  readonly #job = new Frame();
  readonly frames = [this.#job];
  readonly #latest = new Map<string, Located>();
  readonly #shot = new Map<string, Located>();
  readonly #stations: (Located & { name: string })[] = [];
  /** By station and target, so that a set-up can take up a direction that has no coordinates. */
  readonly #azimuths = new Map<string, number>();
  readonly #timesNamed = new Map<string, number>();

  constructor(private readonly warnings: string[]) {}

  state(points: readonly SurveyPoint[]): void {
    for (const point of points) {
      this.#job.add(point);
      this.#latest.set(point.name, { point, frame: this.#job });
    }
  }

  place(occupation: Occupation): SetUp {
    this.state(occupation.statedBefore);
    const { name, line, observations } = occupation;
    const setUp: SetUp = { name: this.#uniqueName(name), frame: '', pointCount: observations.length, residuals: [] };
    const located = this.#locate(occupation);
    const isDefault = located !== undefined && this.#isDefaultPosition(name, located);
    const home = isDefault ? undefined : located?.frame;
    const station = { ...(located?.point ?? AT_ZERO), name, height: located?.point.height ?? 0 };
    const orientation = this.#orient(occupation, station, home);
    for (const { point, basis } of observations) {
      const turnDeg = basis === 'circle' ? orientation.turnDeg : occupation.zeroAzimuthDeg;
      if (basis !== 'coordinates') Object.assign(point, moved(point, { from: AT_ZERO, to: station, turnDeg }));
    }

    const points = observations.map(({ point }) => point);
    const isLevelled = located?.point.height !== null || this.#level(occupation, station, home);
    // A station whose instrument height is not known says nothing about heights.
    const mark = { ...station, height: occupation.instrumentHeightM ? station.height : null };
    const canJoin = home !== undefined && (isLevelled || home.setUps.length === 0);
    const frame = canJoin && this.#belongs(occupation, orientation, mark, home) ? home : new Frame();
    if (frame !== home) this.frames.push(frame);
    if (!located && name)
      frame.caveat = `Line ${line}: station ${quote(name)} has no coordinates and is taken as 0, 0, 0.`;
    if (isDefault) this.#takeStatedStation(station, frame, setUp);

    for (const pair of frame.pairsWith(points)) noteResidual(setUp, pair);
    frame.setUps.push(setUp);
    if (occupation.listedStation) frame.points.set(occupation.listedStation, setUp);
    frame.add(mark, setUp);
    // A station that is stated again with other values has been corrected.
    if (occupation.listedStation) frame.named.set(name, mark);
    for (const point of points) frame.add(point, setUp);
    this.#remember(occupation, { point: station, frame }, orientation);
    return setUp;
  }

  #uniqueName(name: string): string {
    if (!name) return `#${this.#stations.length + 1}`;
    const times = (this.#timesNamed.get(name) ?? 0) + 1;
    this.#timesNamed.set(name, times);
    return times === 1 ? name : `${name} (${times})`;
  }

  #locate({ name, station, observations }: Occupation): Located | undefined {
    const earlier = name ? this.#latest.get(name) : undefined;
    if (!station) {
      const isInJob = observations.some(({ basis }) => basis === 'coordinates');
      return earlier ?? (isInJob && this.#job.setUps.length === 0 ? { point: AT_ZERO, frame: this.#job } : undefined);
    }
    if (!earlier || levelDistanceM(earlier.point, station) > SAME_MARK_M) return { point: station, frame: this.#job };
    return { point: { ...station, height: station.height ?? earlier.point.height }, frame: earlier.frame };
  }

  /** An instrument that is moved and not told where to repeats its last or its default position. */
  #isDefaultPosition(name: string, { point, frame }: Located): boolean {
    const shot = this.#shot.get(name);
    if (shot?.frame === frame) return levelDistanceM(shot.point, point) > SAME_MARK_M;
    return this.#stations.some(
      (other) =>
        other.frame === frame && (!name || other.name !== name) && levelDistanceM(other.point, point) < SAME_SPOT_M,
    );
  }

  /** A default position means nothing among the stated points, so it goes with its set-up. */
  #takeStatedStation(station: SurveyPoint, frame: Frame, setUp: SetUp): void {
    const stated = this.#job.named.get(station.name);
    if (!stated || this.#job.points.get(stated) || levelDistanceM(stated, station) > SAME_SPOT_M) return;
    this.#job.remove(stated);
    frame.points.set(stated, setUp);
  }

  #orient(occupation: Occupation, station: SurveyPoint, home: Frame | undefined): Orientation {
    const { line, backsight, directions, observations, zeroAzimuthDeg } = occupation;
    const statedTurnDeg = zeroAzimuthDeg + (backsight ? (backsight.azimuthDeg ?? 0) - backsight.circleDeg : 0);
    for (const { name, circleDeg, azimuthDeg: statedDeg } of backsight ? [backsight, ...directions] : directions) {
      const azimuthDeg = home && this.#azimuthDegTo(name, station, home);
      if (azimuthDeg === undefined) continue;
      const turnDeg = azimuthDeg - circleDeg;
      const missDeg = Math.abs(((((turnDeg - statedTurnDeg) % 360) + 540) % 360) - 180);
      if (statedDeg && missDeg < SAME_AZIMUTH_DEG) return { turnDeg: statedTurnDeg, trust: 'known' };
      if (statedDeg)
        this.warnings.push(
          `Line ${line}: the azimuth of backsight ${quote(name)} is ${fixed(missDeg, 1)}° off its coordinates, ` +
            'which are used instead. Check that northing and easting are not swapped.',
        );
      return { turnDeg, trust: 'known' };
    }
    // An azimuth of zero is what instruments write when they are given none.
    if (backsight?.azimuthDeg) return { turnDeg: statedTurnDeg, trust: 'known' };
    const isOriented = ({ basis }: Observation): boolean =>
      basis === 'azimuth' || (basis === 'coordinates' && !backsight);
    if (observations.some(isOriented)) return { turnDeg: statedTurnDeg, trust: 'known' };
    return { turnDeg: statedTurnDeg, trust: occupation.station && !backsight ? 'assumed' : 'unknown' };
  }

  #azimuthDegTo(name: string, station: SurveyPoint, home: Frame): number | undefined {
    const target = home.named.get(name);
    if (target && levelDistanceM(station, target) >= MIN_BASELINE_M) return azimuthDegBetween(station, target);
    return this.#azimuths.get(this.#sightKey(home, station.name, name));
  }

  #sightKey(frame: Frame, station: string, target: string): string {
    return JSON.stringify([frame.name, station, target]);
  }

  /** Finds the height of a station that has none from the points that it shares. False if it shares none. */
  #level({ line, observations }: Occupation, station: SurveyPoint, home: Frame | undefined): boolean {
    const points = observations.map(({ point }) => point);
    const riseM = meanRiseM(home?.pairsWith(points) ?? []);
    if (riseM === undefined) {
      this.warnings.push(`Line ${line}: station ${quote(station.name)} has no height, so heights count from it.`);
      return false;
    }
    for (const point of [station, ...points]) if (point.height !== null) point.height += riseM;
    return true;
  }

  /** Whether the set-up stays where the file puts it. */
  #belongs({ line, observations }: Occupation, { trust }: Orientation, mark: SurveyPoint, home: Frame): boolean {
    const isFirst = home.setUps.length === 0;
    const points = observations.map(({ point }) => point);
    const pairs = home.pairsWith(points);
    if (trust === 'unknown' && !isFirst) return false;
    if (trust === 'assumed' && !isFirst && pairs.length === 0)
      this.warnings.push(
        `Line ${line}: this set-up has no backsight and shares no point. Its angles are taken as azimuths, unchecked.`,
      );
    const worstM = Math.max(0, ...pairs.map(({ moving, fixed }) => gapM(moving, fixed)));
    const reachM = Math.max(0, ...points.map((point) => levelDistanceM(point, mark)));
    const allowedM = trust === 'known' ? Math.max(BLUNDER_M, reachM * MISS_PER_METRE) : AGREEMENT_M;
    if (worstM <= allowedM) return true;
    if (!fitAgreeing(home.pairsWith([mark, ...points]))) return trust === 'known' || isFirst || worstM <= BLUNDER_M;
    if (trust !== 'unknown')
      this.warnings.push(
        `Line ${line}: placed as the file says, this set-up misses known points by up to ${fixed(worstM * 1000, 0)} mm. It is tied by those points instead.`,
      );
    return false;
  }

  #remember(occupation: Occupation, station: Located, { turnDeg }: Orientation): void {
    const { name, backsight, directions, observations } = occupation;
    const { frame } = station;
    this.#stations.push({ ...station, name });
    this.#latest.set(name, station);
    for (const { point } of observations.filter((observation) => observation.point.name)) {
      this.#latest.set(point.name, { point, frame });
      this.#shot.set(point.name, { point, frame });
    }
    for (const sight of backsight ? [...directions, backsight] : directions)
      if (name && sight.name) this.#azimuths.set(this.#sightKey(frame, name, sight.name), sight.circleDeg + turnDeg);
  }
}
