// The whole public surface of sextant-is900, and the types that the package ships.
// Made from electron/library by `npm run api`. Whatever is listed here is a promise to users.

/** The findings of `sextant check`, the most severe first. */
export declare function checkConstellation(discs: readonly Disc[]): Finding[];
/** Opens the tracker at `address`. */
export declare function connect(
  address: string,
  options?: {
    dataFolder?: string;
  },
): Promise<Tracker>;
/** How much of the space under the discs hears enough of them to track, as `sextant coverage` estimates it. */
export declare function estimateCoverage(discs: readonly Disc[], options?: CoverageOptions): CoverageEstimate;
/** The discs of a site file, a script, or any other file that gives each disc an ID and a normal. */
export declare function readConstellation(content: FileContent, options?: SurveyOptions): Promise<ParsedConstellation>;
/** Checks a script line by line, as a send does. Its faults are in `diagnostics`. */
export declare function readScript(content: FileContent): ParsedScript;
/** The points of a total station's file, a table or a workbook, as `sextant survey` lists them. */
export declare function readSurvey(content: FileContent, options?: SurveyOptions): Promise<ParsedSurvey>;
/** Starts a simulated tracker on a loopback TCP port, as `sextant simulate` does. */
export declare function startSimulator(options?: SimulatorOptions): Promise<Simulator>;
/** Commands only, with CRLF, so that any loader can send it. Throws `bad-input` for what a send would refuse. */
export declare function writeScript(content: ScriptContent): string;
/** From geometry alone: it knows nothing of obstacles, or of where microphones face. */
export interface CoverageEstimate {
  /** Of `box`, from 0 to 1. */
  coveredShare: number;
  /** The space under the discs, down to the floor. */
  box: {
    min: Vec3;
    max: Vec3;
  };
  isFloorAssumed: boolean;
  stepM: number;
  rangeM: number;
  /** The level at which stations are held, `heightM` above the floor. */
  working: {
    heightM: number;
    coveredShare: number;
    deadZones: {
      centre: Vec3;
      areaM2: number;
    }[];
  };
}
export interface CoverageOptions {
  /** Of the grid, from 0.001 to 10. The default is 0.1. */
  stepM?: number;
  /** In metres, with Z down. Without it, the floor is assumed 3 m below the highest disc. */
  floorZ?: number;
  /** Boosters give a range of 4 m instead of 3 m. */
  hasBoosters?: boolean;
}
/** One ultrasonic emitter (a SoniDisc, "beacon" or "fixed PSE" in the guide). */
export interface Disc {
  /** Hardware ID, which follows from the port and the place in the chain: 5001, 5002, ... */
  id: number;
  /** Centre of the grille, in metres. */
  position: Vec3;
  normal: Vec3;
}
export interface Finding {
  severity: Severity;
  /** Stable, for programs to branch on. */
  code: string;
  /** What was found, with its evidence. */
  message: string;
  remedy?: string;
  station?: number;
  discIds?: number[];
}
export interface ParsedConstellation {
  discs: Disc[];
  warnings: string[];
}
export interface ParsedScript {
  /** In the form that Sextant writes. Comments, prose and malformed lines are left out. Lines count from 1. */
  commands: {
    line: number;
    text: string;
  }[];
  /** An error stops a send before anything is written. */
  diagnostics: {
    line: number;
    severity: 'error' | 'warning';
    message: string;
  }[];
  /** The constellation that the script leaves in an empty tracker. Null if it has no constellation commands. */
  discs: Disc[] | null;
}
export interface ParsedSurvey {
  format: string;
  /** In metres, with height up. Points have a `frame` only if set-ups could not be tied: compare within one alone. */
  points: {
    name: string;
    north: number;
    east: number;
    height: number | null;
    frame?: string;
  }[];
  warnings: string[];
}
/** One station's pose, in metres and degrees. */
export interface Sample {
  station: number;
  position: readonly [number, number, number] | null;
  euler: readonly [number, number, number] | null;
}
export interface ScriptContent {
  /** Replaces the tracker's whole constellation. */
  discs?: readonly Disc[];
  /** One command each, such as `MF1,2`. They follow the discs. */
  commands?: readonly string[];
}
/** A simulated tracker. It keeps its settings from one connection to the next, until it is closed. */
export interface Simulator {
  /** Such as `tcp://127.0.0.1:40123`, for `connect` or the command line. */
  readonly address: string;
  /** For any other program that speaks to an IS-900 over TCP. */
  readonly port: number;
  /** Cuts off its clients, and leaves the process free to exit. */
  close(): Promise<void>;
}
export interface SimulatorOptions {
  /** The default is `ceiling`, with two stations. `hall` has seven, and `empty` has no constellation. */
  site?: 'empty' | 'ceiling' | 'wall' | 'cave' | 'hall';
  /** The default is any free port. */
  port?: number;
}
/** What a file may leave unsaid. Sextant never guesses: it fails with `bad-input` and names the option to give. */
export interface SurveyOptions {
  /** The file's name, for messages. The format is told from the content. */
  name?: string;
  /** A letter a column: `pnezd` (north first), `penzd` (east first), or `xyz` for the tracker's frame. */
  columns?: string;
  units?: 'm' | 'cm' | 'mm' | 'in' | 'ft';
  /** The name of a workbook's sheet. */
  sheet?: string;
  /** The name of one of several constellations in Vrui's configuration. */
  constellation?: string;
}
/** An open tracker. */
export interface Tracker {
  info(): Promise<{
    model: string;
    firmware: string;
  }>;
  backup(): Promise<{
    script: string;
  }>;
  send(
    script: string,
    options?: {
      save?: boolean;
    },
  ): Promise<{
    verified: boolean;
  }>;
  samples(): AsyncIterable<Sample>;
  close(): Promise<void>;
}
/** A file's text, or its bytes in any encoding that Sextant reads. */
export type FileContent = string | Uint8Array;
export type Severity = 'error' | 'warning' | 'info';
/** A point or direction in the tracker's frame: X forward, Y right, Z down. */
export type Vec3 = readonly [number, number, number];

export {};
