/** What a tracker holds that no backup script sets: it cannot be read, or writing it could cut the link. */
export const BEYOND_BACKUP: readonly string[] = [
  'boresight',
  'Ethernet mode',
  'subnet',
  'TCP port',
  'serial line settings',
  'radio set-up',
  'ultrasonic volume',
];

const ALL_BUT_LAST = BEYOND_BACKUP.slice(0, -1).join(', ');

export const BEYOND_BACKUP_NOTE = `A backup cannot bring back the ${ALL_BUT_LAST} or ${BEYOND_BACKUP.at(-1) ?? ''}.`;
