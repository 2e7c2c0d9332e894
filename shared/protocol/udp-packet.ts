import { ORIGIN, vec3At } from '../common/vector';
import type { DataRecord } from './data-record';
import { concatenate } from './framer';

// The layout is that of the vendor's receiver of 2001. No capture from later firmware is public.
const PACKET_BYTES = 44;
const START = 0xff;
const STATION_PACKET = 1;
const IS900_MODEL = 4;

function checksumOf(packet: Uint8Array): number {
  return packet.subarray(4).reduce((total, byte) => total + byte, 0) & 0xff;
}

export function encodePacket(
  {
    station,
    position = ORIGIN,
    euler = ORIGIN,
    timeS = 0,
    quality = 0,
    buttons = 0,
    joystick = [127, 127],
  }: DataRecord,
  sequence: number,
): Uint8Array {
  const packet = new Uint8Array(PACKET_BYTES);
  const view = new DataView(packet.buffer);
  packet.set([START, STATION_PACKET, sequence, 0, IS900_MODEL, station, quality, buttons, ...joystick]);
  [...euler, ...position, timeS].forEach((value, index) => view.setFloat32(16 + 4 * index, value, true));
  packet[3] = checksumOf(packet);
  return packet;
}

export interface PacketSink {
  onRecord(record: DataRecord, bytes: Uint8Array): void;
  onSkipped?(bytes: Uint8Array): void;
  onGap?(missingPackets: number): void;
}

/** Reads the UDP broadcast as one byte stream, as the vendor's receiver does. */
export class PacketReader {
  #pending = new Uint8Array(0);
  #lastSequence: number | undefined;
  readonly #lastSequenceOfStation = new Map<number, number>();

  constructor(private readonly sink: PacketSink) {}

  push(chunk: Uint8Array): void {
    const bytes = concatenate(this.#pending, chunk);
    let at = 0;
    while (at + PACKET_BYTES <= bytes.length) {
      const packet = bytes.subarray(at, at + PACKET_BYTES);
      const isValid = packet[0] === START && packet[3] === checksumOf(packet);
      const nextStart = bytes.indexOf(START, at + 1);
      const endOfNoise = nextStart < 0 ? bytes.length : nextStart;
      const end = isValid ? at + PACKET_BYTES : endOfNoise;
      if (isValid) this.#read(packet);
      else this.sink.onSkipped?.(bytes.subarray(at, end));
      at = end;
    }
    this.#pending = Uint8Array.from(bytes.subarray(at));
  }

  #read(packet: Uint8Array): void {
    const view = new DataView(packet.buffer, packet.byteOffset, PACKET_BYTES);
    const isStation = view.getUint8(1) === STATION_PACKET;
    const station = isStation ? view.getUint8(5) : 0;
    this.#countGap(view.getUint8(2), station);
    const floats = Array.from({ length: 7 }, (_, index) => view.getFloat32(16 + 4 * index, true));
    if (station === 0 || !floats.slice(0, 6).every(Number.isFinite)) return;
    const timeS = Number.isFinite(floats[6]) ? floats[6] : undefined;
    const joystick = [view.getUint8(8), view.getUint8(9)] as const;
    this.sink.onRecord(
      {
        station,
        position: vec3At(floats, 3),
        euler: vec3At(floats, 0),
        timeS,
        quality: view.getUint8(6),
        buttons: view.getUint8(7),
        joystick,
      },
      packet,
    );
  }

  /** No source says whether the count runs over all packets or over each station's, so either is accepted. */
  #countGap(sequence: number, station: number): void {
    const missingSince = (last: number | undefined): number => (last === undefined ? 0 : (sequence - last - 1) & 0xff);
    const missing = Math.min(missingSince(this.#lastSequence), missingSince(this.#lastSequenceOfStation.get(station)));
    // A jump of more than half the range is a repeated or overtaken packet.
    if (missing > 0 && missing < 128) this.sink.onGap?.(missing);
    this.#lastSequence = sequence;
    this.#lastSequenceOfStation.set(station, sequence);
  }
}
