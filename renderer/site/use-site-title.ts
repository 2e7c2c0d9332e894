import { isNewSite, useSite } from './site-store';

/** The open site, as a screen's heading names it. */
export function useSiteTitle(): string {
  return useSite((state) => {
    const name = isNewSite(state) ? 'New site' : state.file.name;
    return state.isEdited ? `${name} (edited)` : name;
  });
}
