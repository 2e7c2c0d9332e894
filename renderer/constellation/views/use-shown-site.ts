import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useRef } from 'react';
import type { Site } from '#shared/site/site';
import { shownSite, watchEditor } from '../editor-store';

/** Calls back just before a 3D frame in which the site, or a drag of it, has changed. */
export function useShownSite(update: (site: Site) => void): void {
  const drawn = useRef<Site>(undefined);
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => watchEditor(() => invalidate()), [invalidate]);
  useFrame(() => {
    const site = shownSite();
    if (site !== drawn.current) update(site);
    drawn.current = site;
  });
}
