import { Loader, MantineProvider } from '@mantine/core';
import { ModalsProvider } from '@mantine/modals';
import { Notifications } from '@mantine/notifications';
import { Suspense, type ReactElement } from 'react';
import { PlaybackBar } from '../capture/PlaybackBar';
import { useScreen } from '../common/actions';
import { useTheme } from '../common/preferences';
import { WriteDialog } from '../write/WriteDialog';
import { Banners } from './Banners';
import { Rail } from './Rail';
import { SCREEN_VIEWS } from './screens';
import { StatusBar } from './StatusBar';
import { cssVariables, theme } from './theme';
import { useWindowActions } from './use-window-actions';

export function App(): ReactElement {
  const screen = useScreen();
  const { view: View } = SCREEN_VIEWS[screen];
  useWindowActions();
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} forceColorScheme={useTheme()}>
      <ModalsProvider>
        <div className="window">
          <Rail />
          <main>
            <Banners />
            <Suspense key={screen} fallback={<Loader m="auto" size="sm" aria-label="Loading" />}>
              <View />
            </Suspense>
            <PlaybackBar />
          </main>
          <StatusBar />
        </div>
        <WriteDialog />
        <Notifications position="bottom-center" mb={28} limit={3} />
      </ModalsProvider>
    </MantineProvider>
  );
}
