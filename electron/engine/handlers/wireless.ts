import type { Handlers } from '#shared/api/call';
import type { wirelessCalls } from '#shared/api/wireless';
import { refuseSimulatedChannels } from '#shared/wireless/channel-source';
import type { EngineContext } from '../engine-context';
import { enumerateDevices, readSystemLog, searchForDevices, showRadios } from '../radio/abilities';
import { learnFromLog, markLog } from '../radio/learn-from-log';
import { learnFromSitting, sittingProgress } from '../radio/learn-from-sitting';
import { tryProfile } from '../radio/learn-trial';
import { offerRadioChange } from '../write/radio-change';

export function wirelessHandlers(context: EngineContext): Handlers<typeof wirelessCalls> {
  const { connection, profiles } = context;
  return {
    'wireless.read': () => showRadios(context),
    'wireless.review': (change) =>
      connection.use((tracker, operation) => {
        refuseSimulatedChannels(change.ports ?? [], tracker.identity);
        return offerRadioChange(context, change, tracker, operation);
      }),
    'wireless.search': () => searchForDevices(context),
    'wireless.enumerate': () => enumerateDevices(context),
    'wireless.systemLog': () => readSystemLog(context),
    'profiles.markLog': () => markLog(context),
    'profiles.learn': ({ lesson, changes }) => learnFromLog(context, lesson, changes),
    'profiles.progress': ({ changes }) => sittingProgress(context, changes),
    'profiles.learnSitting': ({ from, changes }) => learnFromSitting(context, changes, from),
    'profiles.try': ({ profile, changes }) => tryProfile(context, profile, changes),
    'profiles.store': (profile) => profiles.store(profile),
    'profiles.remove': ({ firmware }) => profiles.remove(firmware),
  };
}
