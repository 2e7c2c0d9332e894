import { FILE_TARGETS } from './file-targets';
import { INSTRUMENT_TARGETS } from './instrument-targets';
import { TRACKER_TARGETS } from './tracker-targets';
import { VRPN_TARGETS } from './vrpn-targets';

/** A target has valid `samples`, a `read` of any text, and for a slow one the `share` of the runs that it gets. */
export const TARGETS = { ...TRACKER_TARGETS, ...FILE_TARGETS, ...INSTRUMENT_TARGETS, ...VRPN_TARGETS };
