import { Text } from '@mantine/core';
import { decodeTextFile } from '#shared/common/text';
import { readVersioned, writeVersioned } from '#shared/common/versioned';
import { PROFILE_FILE, type Profile } from '#shared/wireless/profile';
import { api } from '../client/api';
import { openFile, saveFile } from '../client/files';
import { readRadios } from '../client/radios';
import { useTracker } from '../client/tracker-store';
import { confirm } from '../kit/confirm';
import { showDone } from '../kit/notify';
import { TemplateTable } from './TemplateTable';

export async function importProfile(): Promise<void> {
  const file = await openFile('profile');
  if (!file) return;
  const profile = readVersioned(PROFILE_FILE, decodeTextFile(file.bytes, file.name), file.name);
  const text = (
    <>
      <Text mb="xs">
        Sextant will send these to trackers with firmware {profile.firmware}, in place of any profile that it has for
        them.
      </Text>
      <TemplateTable commands={profile.commands} />
    </>
  );
  if (!(await confirm(profile.name, text, 'Approve and store'))) return;
  await api.call('profiles.store', profile);
  showDone(`Stored for firmware ${profile.firmware}`);
  if (useTracker.getState().tracker) await readRadios();
}

export async function removeProfile({ firmware }: Profile): Promise<void> {
  if (!(await confirm('Remove this profile?', 'You would have to learn or import it again.', 'Remove'))) return;
  await api.call('profiles.remove', { firmware });
  await readRadios();
}

export async function exportProfile(profile: Profile): Promise<void> {
  await saveFile('profile', { name: `profile-${profile.firmware}.json` }, writeVersioned(PROFILE_FILE, profile));
}
