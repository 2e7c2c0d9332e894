import { Loader, MantineProvider } from '@mantine/core';
import { ModalsProvider } from '@mantine/modals';
import { Notifications } from '@mantine/notifications';
import { Suspense, type ReactElement } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { SCREENS } from '#shared/api/navigation';
import { PlaybackBar } from '../capture/PlaybackBar';
import { useScreen } from '../kit/actions';
import { useTheme } from '../kit/preferences';
import { logError } from '../client/error-log';
import { WriteDialog } from '../write/WriteDialog';
import { About } from './About';
import { Banners } from './Banners';
import { CloseWarning } from './CloseWarning';
import { Contained } from './Contained';
import { Palette } from './Palette';
import { Rail } from './Rail';
import { SCREEN_VIEWS } from './screens';
import { Shortcuts } from './Shortcuts';
import { StatusBar } from './StatusBar';
import { cssVariables, theme } from './theme';
import { useDocuments } from './use-documents';
import { useWindowActions } from './use-window-actions';

export function App(): ReactElement {
  const screen = useScreen();
  const { view: View } = SCREEN_VIEWS[screen];
  useWindowActions();
  useDocuments();
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} forceColorScheme={useTheme()}>
      <ModalsProvider>
        <Contained name="Sextant">
          <div className="window">
            <Rail />
            <main>
              <Banners />
              <Contained key={screen} name={SCREENS[screen]}>
                <Suspense fallback={<Loader m="auto" size="sm" role="status" aria-label="Loading" />}>
                  <View />
                </Suspense>
              </Contained>
              <PlaybackBar />
            </main>
            <StatusBar />
          </div>
          <WriteDialog />
          <Palette />
          <Shortcuts />
          <About />
        </Contained>
        {/* It reads every draft, and a damaged one must cost no more than its own screen. */}
        <ErrorBoundary fallback={null} onError={(error) => logError('Close warning', error)}>
          <CloseWarning />
        </ErrorBoundary>
        <Notifications position="bottom-center" mb={28} limit={3} />
      </ModalsProvider>
    </MantineProvider>
  );
}
