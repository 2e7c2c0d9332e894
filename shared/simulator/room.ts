import { seededRandom, type Random } from '../common/random';
import type { StationSettings } from '../config/settings';
import type { Disc } from '../protocol/disc';
import { wander, type Motion } from './motion';
import type { Radios } from './radios';
import { Acoustics } from './ranging';
import { routeUnder, type Route } from './route';
import type { Site } from './sites';
import { SimulatedStation, type StationReading } from './station';

/** Things that go wrong outside the processor. Tests change these while it runs. */
export interface Faults {
  deadDiscIds: number[];
  coveredStations: number[];
  /** By station. 0 is unplugged, and a bad cable gives something between. */
  integrityPercent: Partial<Record<number, number>>;
  /** Nothing is connected to SYNC IN. */
  noSyncSignal: boolean;
}

/** The physical world of a simulated tracker, which no command can change. */
export class Room {
  readonly faults: Faults = { deadDiscIds: [], coveredStations: [], integrityPercent: {}, noSyncSignal: false };
  /** By station, in place of its usual wandering. */
  readonly motions = new Map<number, Motion>();
  readonly #stations = new Map<number, SimulatedStation>();
  readonly #random: Random;
  #acoustics: Acoustics;
  #tour: { site: Site; route: Route } | undefined;

  constructor(
    public site: Site,
    private readonly radios: Radios,
    seed: number,
  ) {
    this.#random = seededRandom(seed);
    this.#acoustics = new Acoustics([], [], site.rangeM);
  }

  useConstellation(configured: readonly Disc[]): void {
    if (this.site.discs.length === 0 && configured.length > 0) {
      this.site = { ...this.site, discs: configured };
    }
    this.#acoustics = new Acoustics(this.site.discs, configured, this.site.rangeM);
  }

  station(number: number): SimulatedStation {
    const station = this.#stations.get(number) ?? new SimulatedStation(number, this.#random);
    this.#stations.set(number, station);
    return station;
  }

  /** A restart forgets every boresight. */
  resetStations(): void {
    this.#stations.clear();
  }

  integrityPercent(station: number): number {
    return this.faults.integrityPercent[station] ?? (this.radios.isLinked(station, this.site.stationCount) ? 100 : 0);
  }

  read(station: number, timeS: number, settings: StationSettings): StationReading {
    return this.station(station).read(timeS, this.motions.get(station) ?? wander(this.#route(), station), settings, {
      acoustics: this.#acoustics,
      deadDiscIds: this.faults.deadDiscIds,
      integrityPercent: this.integrityPercent(station),
      covered: this.faults.coveredStations.includes(station) || this.radios.current.volume === 0,
    });
  }

  #route(): Route {
    const { site } = this;
    if (this.#tour?.site !== site) this.#tour = { site, route: routeUnder(site.discs, site.rangeM) };
    return this.#tour.route;
  }
}
