import * as z from 'zod';
import type { Finding } from '../common/finding';
import { takes } from './call';

export const APPLICATION_IDS = ['vrpn', 'vrui', 'isense'] as const;
export type ApplicationId = (typeof APPLICATION_IDS)[number];

/** The programs whose configuration Sextant writes. */
export const APPLICATIONS: Record<ApplicationId, { label: string; fileName: string }> = {
  vrpn: { label: 'VRPN', fileName: 'vrpn.cfg' },
  vrui: { label: 'Vrui', fileName: 'VRDevices.cfg' },
  isense: { label: 'InterSense library', fileName: 'isports.ini' },
};

const setUpRequest = z.object({
  application: z.enum(APPLICATION_IDS),
  /** The tracker as the application's machine reaches it: a serial port or `tcp://host`. By default, as Sextant does. */
  port: z.string().trim().max(260).optional(),
});
export type SetUpRequest = z.output<typeof setUpRequest>;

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

export interface ApplicationSetUp {
  application: ApplicationId;
  /** The text of the program's configuration file. */
  config: string;
  fileName: string;
  /** The serial port or network address that `config` names. */
  port: string;
  /** Most severe first. */
  findings: ApplicationFinding[];
  overwrites: Overwrite[];
  /** The tracker's settings that `config` carries, so that the program keeps them: "Station 1: prediction 20 ms". */
  carried: string[];
}

export const applicationCalls = {
  /** For the connected tracker. It sends queries only. */
  'applications.setUp': takes(setUpRequest).returns<ApplicationSetUp>(),
};
