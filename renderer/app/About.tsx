import { Loader, Modal, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { version } from '../../package.json';
import { useAction } from '../kit/actions';

/** The build writes this beside the page's other scripts, once it knows what they hold. */
const NOTICES_MODULE = 'notices.js';
const NOT_LOADED = 'The licences could not be loaded. Reload the window and try again.';

async function loadNotices(): Promise<string> {
  const { href } = new URL(NOTICES_MODULE, import.meta.url);
  const loaded = (await import(/* @vite-ignore */ href)) as { default: string };
  return loaded.default;
}

export function About(): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  const [notices, setNotices] = useState<string>();
  useAction('about', () => {
    setIsOpen(true);
    loadNotices().then(setNotices, () => setNotices(NOT_LOADED));
  });
  return (
    <Modal title="About Sextant" size={940} opened={isOpen} onClose={() => setIsOpen(false)}>
      <Stack gap="xs">
        <Text fw={600}>Version {version}</Text>
        <Text>
          Sextant commissions and maintains InterSense IS-900 trackers. It is not affiliated with their maker. It is
          free software under the MIT licence, which stands below with those of the packages and fonts that it includes.
        </Text>
        <section className="licences" aria-label="Licences" tabIndex={0}>
          {notices === undefined ? (
            <Loader size="sm" role="status" aria-label="Loading" />
          ) : (
            <pre className="plain-text">{notices}</pre>
          )}
        </section>
      </Stack>
    </Modal>
  );
}
