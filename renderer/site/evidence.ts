import { withEvidence } from '#shared/commissioning/site-record';
import { api } from '../client/api';
import { useSite } from './site-store';

api.on('evidence', (entry) => {
  useSite.setState(({ site, record, isEdited }) => ({
    record: withEvidence(record, entry),
    // Someone who only runs a self-test has no site to be warned about.
    isEdited: isEdited || site.discs.length > 0,
  }));
});
