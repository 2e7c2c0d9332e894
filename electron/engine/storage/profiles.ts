import type { TrackerIdentity } from '#shared/api/connection';
import { badInput } from '#shared/common/errors';
import { SIMULATOR_PROFILE } from '#shared/simulator/vocabulary';
import { PROFILE_FILE, type Profile } from '#shared/wireless/profile';
import type { DataFolder } from './data-folder';

const fileFor = (firmware: string): string => `profiles/${firmware.replace(/[^\w.-]/g, '_')}.json`;

/** One command profile for each firmware version. */
export class Profiles {
  constructor(private readonly folder: DataFolder) {}

  async for({ firmware, isSimulator }: TrackerIdentity): Promise<Profile | undefined> {
    return isSimulator ? SIMULATOR_PROFILE : this.folder.read(fileFor(firmware), PROFILE_FILE);
  }

  /** A damaged profile must not keep anyone from backing up or writing the other settings. */
  usableFor(identity: TrackerIdentity): Promise<Profile | undefined> {
    return this.for(identity).catch(() => undefined);
  }

  /** A profile costs a sitting with ISDEMO, so one that was set aside is not lost without a word. */
  async noticeOfLoss({ firmware }: TrackerIdentity): Promise<string | undefined> {
    const path = await this.folder.lastSetAside(fileFor(firmware));
    return path && `The profile for this firmware was damaged, or stored by a later Sextant. It is kept as ${path}.`;
  }

  /** Those of every firmware that can be read. */
  async all(): Promise<Profile[]> {
    const names = (await this.folder.list('profiles')).filter((name) => name.endsWith('.json'));
    const read = names.map((name) => this.folder.read(`profiles/${name}`, PROFILE_FILE).catch(() => undefined));
    return (await Promise.all(read)).filter((profile) => profile !== undefined);
  }

  store(profile: Profile): Promise<void> {
    if (JSON.stringify(profile.commands).includes('MXsim'))
      throw badInput("These are the simulator's invented commands, which must not reach a real tracker.");
    return this.folder.write(fileFor(profile.firmware), PROFILE_FILE, profile);
  }

  remove(firmware: string): Promise<void> {
    return this.folder.remove(fileFor(firmware));
  }
}
