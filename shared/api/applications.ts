import * as z from 'zod';
import type { ProgramSetUp } from '../applications/set-up';
import { stationStatementsSchema } from '../commissioning/station-notes';
import { PHYSICAL_STATIONS } from '../protocol/station';
import { takes } from './call';

export type { ApplicationFinding, Overwrite } from '../applications/set-up';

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
  /** How the application's computer reaches the tracker, such as `COM3` or `tcp://host`. By default, as Sextant. */
  port: z.string().trim().max(260).optional(),
  /** The rate of the tracker's serial port, for when Sextant is connected another way and cannot see it. */
  baud: z.number().int().min(300).max(115200).optional(),
  /** The stations that have buttons and a joystick. By default Sextant guesses, and a finding says so. */
  wands: z.array(z.number().int().min(1).max(PHYSICAL_STATIONS)).max(PHYSICAL_STATIONS).optional(),
  /** What the open site says of its stations. Kinds stand in for `wands`, and names go into the comments. */
  stated: stationStatementsSchema.optional(),
});
export type SetUpRequest = z.output<typeof setUpRequest>;

/** Its findings come most severe first. */
export interface ApplicationSetUp extends ProgramSetUp {
  application: ApplicationId;
  fileName: string;
  /** The serial port or network address that `config` names. */
  port: string;
  /** Those that are on. */
  stations: number[];
  /** As given, or as guessed. */
  wands: number[];
}

export const applicationCalls = {
  /** For the connected tracker as last read. It sends nothing; `tracker.refresh` reads again. */
  'applications.setUp': takes(setUpRequest).returns<ApplicationSetUp>(),
};
