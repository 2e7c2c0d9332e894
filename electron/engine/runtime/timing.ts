/** The main waits on a tracker. No firmware times are published, so these follow what drivers allow. */
export const TIMING = {
  /** For the next reply of an exchange, on top of the time that its bytes need on a serial line. */
  replyMs: 1500,
  /** For the first reply on a serial port, tried twice at each rate. */
  probeMs: 250,
  /** How long a tracker may be silent before the link counts as lost. */
  silenceMs: 3000,
  /** For a tracker to answer again after MCe or ^K. */
  busyMs: 30_000,
  /** For a constellation to take effect after MCe, before it is sent again. Drivers allow up to 10 s. */
  applyMs: 15_000,
  /** For stations to track again after a write, before tracking counts as worse. */
  reacquireMs: 2000,
  /** For an error that follows ^K. */
  saveErrorMs: 1000,
  /** For a tracker to fall silent after ^Y. */
  shutdownMs: 1000,
  /** To hear whether a tracker is streaming. At 30 Hz and without its sync signal, it sends a record every 67 ms. */
  listenMs: 75,
  /** For a tracker to answer again after ^Y or W. */
  restartMs: 60_000,
  /** For a link that broke during a write to come back, so that the old values can be put back. */
  recoveryMs: 5000,
  /** For the report of self-test 1 or 2. */
  selfTestMs: 15_000,
  /** For anything that makes the radios search, which takes a minute or two. */
  radioMs: 150_000,
  /** The silence that ends a report, or a list that comes after its fence. */
  quietMs: 600,
  /** Between attempts to reconnect. */
  redialMs: 1000,
  /** After a change of baud rate, before the port is reopened. */
  baudChangeMs: 150,
  /** Between commands on the second and third attempts at a write. */
  retryPausesMs: [10, 100],
  /** Between polls of the tracking status. */
  heartbeatMs: 500,
  /** Between polls for data, where the tracker cannot be made to stream. */
  pollMs: 15,
  /** Between polls of either kind, while the command log holds a lesson that they would bury. */
  sparingPollMs: 2000,
  /** How long a reading of the settings counts as current. */
  freshMs: 2000,
};

export type Timing = typeof TIMING;
