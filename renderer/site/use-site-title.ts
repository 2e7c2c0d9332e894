import { NEW_FILE_NAME, useSite } from './site-store';

/** The open site, as a screen's heading names it. */
export function useSiteTitle(): string {
  return useSite(({ file, inFile, isEdited }) => {
    const name = file.name === NEW_FILE_NAME && !inFile ? 'New site' : file.name;
    return isEdited ? `${name} (edited)` : name;
  });
}
