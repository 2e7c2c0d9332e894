import type { DataRecord } from '../protocol/data-record';
import { fromDevice, type Report } from './reports';
import { changesBetween, controlsAfter, hasSensor, poseOf, type Controls } from './stations';
import { encodeMessages } from './wire';

/** Records that arrived together, encoded once for all clients. */
export class Batch {
  readonly after: Controls;
  readonly poseCount: number = 0;
  readonly #reports: Report[] = [];
  readonly #bytesByDeviceCount = new Map<number, Uint8Array>();

  constructor(
    records: readonly DataRecord[],
    frame: 'tracker' | 'y-up',
    before: Controls,
    private readonly unixTimeMs: number,
  ) {
    this.after = before;
    for (const record of records.filter(hasSensor)) {
      const pose = poseOf(record, frame);
      // The pose goes first, so that a click lands where it was made.
      if (pose) {
        this.#reports.push(pose);
        this.poseCount++;
      }
      const controls = controlsAfter(this.after, record);
      this.#reports.push(...changesBetween(this.after, controls));
      this.after = controls;
    }
  }

  /** Each client's devices are numbered from 0, so the same bytes serve clients that use different names. */
  bytesFor(deviceCount: number): Uint8Array {
    const bytes =
      this.#bytesByDeviceCount.get(deviceCount) ?? encodeForDevices(this.#reports, deviceCount, this.unixTimeMs);
    this.#bytesByDeviceCount.set(deviceCount, bytes);
    return bytes;
  }
}

export function encodeForDevices(reports: readonly Report[], deviceCount: number, unixTimeMs: number): Uint8Array {
  const messages = Array.from({ length: deviceCount }, (_, device) => fromDevice(device, reports));
  return encodeMessages(messages.flat(), unixTimeMs);
}
