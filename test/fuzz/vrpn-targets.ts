import assert from 'node:assert/strict';
import { ClientReader, readCallbackPort } from '#shared/vrpn/client-reader';
import { CALLBACK_REQUEST, CALLED_CLIENT, DIRECT_CLIENT } from '#test/vrpn/captured';
import { bytesOf, latin1 } from './inputs';

/** It shares no factor with the 8 bytes that messages are aligned to, so the cuts fall everywhere. */
const PIECE_BYTES = 13;

export const VRPN_TARGETS = {
  'VRPN client': {
    samples: [latin1(CALLED_CLIENT), latin1(DIRECT_CLIENT)],
    read(text) {
      const bytes = bytesOf(text);
      const events = new ClientReader().push(bytes);
      const reader = new ClientReader();
      const starts = Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, index) => index * PIECE_BYTES);
      const eventsInPieces = starts.flatMap((start) => reader.push(bytes.subarray(start, start + PIECE_BYTES)));
      assert.deepEqual(eventsInPieces, events);
      return events;
    },
  },
  'VRPN request to be called': {
    samples: [latin1(CALLBACK_REQUEST)],
    read(text) {
      const port = readCallbackPort(bytesOf(text));
      assert(port === undefined || (Number.isInteger(port) && port >= 1024 && port <= 65_535), `Port ${port}`);
    },
  },
};
