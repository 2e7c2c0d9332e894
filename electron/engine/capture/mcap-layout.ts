export const CAPTURE_PROFILE = 'sextant-capture';
export const CAPTURE_VERSION = 1;

/** The MCAP channels of a capture. A summary is the first message of every chunk. */
export const CHANNELS = {
  summary: { id: 1, topic: '/sextant/summary', messageEncoding: 'json' },
  bytes: { id: 2, topic: '/sextant/bytes', messageEncoding: 'application/octet-stream' },
  note: { id: 3, topic: '/sextant/notes', messageEncoding: 'json' },
} as const;
