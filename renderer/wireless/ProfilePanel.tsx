import { Button, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { RadioReading } from '#shared/api/wireless';
import { decodeTextFile } from '#shared/common/text';
import { readVersioned, writeVersioned } from '#shared/common/versioned';
import { PROFILE_FILE, type Profile } from '#shared/wireless/profile';
import { confirm } from '../kit/confirm';
import { Empty } from '../kit/layout';
import { attempt, showDone } from '../kit/notify';
import { Toolbar } from '../widgets/TextReport';
import { TrackerButton } from '../widgets/TrackerButton';
import { api } from '../client/api';
import { openFile, saveFile } from '../client/files';
import { readRadios } from '../client/radios';
import { useTracker } from '../client/tracker-store';
import { useLearning } from './learn-store';
import { TemplateTable } from './TemplateTable';

async function importProfile(): Promise<void> {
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

async function removeProfile({ firmware }: Profile): Promise<void> {
  if (!(await confirm('Remove this profile?', 'You would have to learn or import it again.', 'Remove'))) return;
  await api.call('profiles.remove', { firmware });
  await readRadios();
}

export function ProfilePanel({ reading: { profile, isBuiltIn } }: { reading: RadioReading }): ReactElement {
  const own = isBuiltIn ? undefined : profile;
  return (
    <>
      <Toolbar>
        <TrackerButton
          variant="default"
          obstacle={isBuiltIn && 'The simulator has its own profile.'}
          onClick={() => useLearning.setState({ step: 'choose' })}
        >
          Learn…
        </TrackerButton>
        <Button variant="default" onClick={attempt(importProfile)}>
          Import…
        </Button>
        {own && (
          <Button
            variant="default"
            onClick={attempt(() =>
              saveFile('profile', { name: `profile-${own.firmware}.json` }, writeVersioned(PROFILE_FILE, own)),
            )}
          >
            Export…
          </Button>
        )}
        {own && (
          <Button variant="default" onClick={attempt(() => removeProfile(own))}>
            Remove…
          </Button>
        )}
        <Text c="dimmed" truncate flex={1} ta="right">
          {profile?.name}
        </Text>
      </Toolbar>
      {profile ? (
        <TemplateTable commands={profile.commands} />
      ) : (
        <Empty title="No profile for this firmware">
          The maker never published the radio commands, and Sextant invents none. Teach it once with ISDEMO, or import a
          colleague's profile.
        </Empty>
      )}
    </>
  );
}
