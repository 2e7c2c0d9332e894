import type { Finding } from '../common/finding';
import type { SerialSettings, Settings } from '../config/settings';

/** How a program reaches the tracker. */
export type Route =
  { kind: 'serial'; path: string; line: SerialSettings } | { kind: 'tcp' | 'udp'; host: string; port: number };

/** All that a program's configuration is made from. */
export interface Installation {
  model: string;
  firmware: string;
  settings: Settings;
  /** Changes made in Sextant are not stored in the tracker. */
  isUnsaved: boolean;
  route: Route;
  /** The stations that have buttons and a joystick. */
  wands: readonly number[];
}

export interface ApplicationFinding extends Finding {
  /** A script for `scripts.review`. Like any change, it outlasts a restart only if it is saved. */
  fix?: { title: string; script: string };
}

/** A setting that the program changes when it starts, and whose value here differs from the one it sets. */
export interface Overwrite {
  /** "Tip offset". */
  setting: string;
  station?: number;
  /** What the tracker holds now. */
  current: string;
  /** What the program sets, given this configuration. */
  becomes: string;
}

export interface ProgramSetUp {
  /** The text of the program's configuration file. */
  config: string;
  findings: ApplicationFinding[];
  overwrites: Overwrite[];
  /** What `config` carries, so that the program keeps it: "Station 1 prediction: 20 ms". */
  carried: string[];
}

export interface Program {
  /** As it stands in the middle of a sentence. */
  name: string;
  links: readonly Route['kind'][];
  setUp(installation: Installation): ProgramSetUp;
}
