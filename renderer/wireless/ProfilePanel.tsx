import { Button, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { RadioReading } from '#shared/api/wireless';
import { Empty } from '../kit/layout';
import { attempt } from '../kit/notify';
import { Toolbar } from '../widgets/TextReport';
import { TrackerButton } from '../widgets/TrackerButton';
import { exportProfile, importProfile, removeProfile } from './profile-files';
import { openSitting } from './sitting/sitting-store';
import { TemplateTable } from './TemplateTable';

export function ProfilePanel({ reading: { profile, isBuiltIn } }: { reading: RadioReading }): ReactElement {
  const own = isBuiltIn ? undefined : profile;
  return (
    <>
      <Toolbar>
        <TrackerButton
          variant="default"
          obstacle={isBuiltIn && 'The simulator has its own profile.'}
          onClick={openSitting}
        >
          Learn…
        </TrackerButton>
        <Button variant="default" onClick={attempt(importProfile)}>
          Import…
        </Button>
        {own && (
          <Button variant="default" onClick={attempt(() => exportProfile(own))}>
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
