import { fromBytes } from '../common/text';
import { evenBins, type Bin } from './sweep';

export interface ExplorerConfig {
  startKHz: number;
  stepHz: number;
  topDbm: number;
  bottomDbm: number;
  points: number;
  isExpansion: boolean;
  minKHz: number;
  maxKHz: number;
  maxSpanKHz: number;
  rbwKHz: number;
  offsetDb: number;
  /** How the unit combines its sweeps. Firmware before 1.12 does not say. */
  calculator?: number;
}

export const Calculator = { normal: 0, maxHold: 4 } as const;

const EARLY_END = '\xff\xfe\xff\xfe\0';
const NO_MODULE = 255;
const MODEL_24G_PLUS = 12;
const INPUT_STAGE_DB = [0, 30, -25, 60];
const MAX_LINE_LENGTH = 512;
const SCREEN_BYTES = 1024;

/** Follows the stream of an RF Explorer. Data bytes can look like framing, so records are read by count. */
export class ExplorerParser {
  config: ExplorerConfig | undefined;
  /** The model codes of the main board and, where fitted, the expansion. */
  models: number[] = [];
  isGenerator = false;

  #unread = '';
  #hasCalibration = false;
  #inputStageDb = 0;

  /** The sweeps that these bytes complete. */
  push(bytes: Uint8Array): Bin[][] {
    this.#unread += fromBytes(bytes);
    const sweeps: Bin[][] = [];
    for (;;) {
      const start = this.#unread.search(/[#$]/);
      this.#unread = start < 0 ? '' : this.#unread.slice(start);
      const used = this.#unread.startsWith('#') ? this.#readLine() : this.#readRecord(sweeps);
      if (used === 0) return sweeps;
      this.#unread = this.#unread.slice(used);
    }
  }

  /** Like `#readRecord`, returns how much it used: 0 to wait for more, 1 to pass over a false start. */
  #readLine(): number {
    const end = this.#unread.search(/[^ -~]/);
    if (end < 0 || end === this.#unread.length - 1) return Number(this.#unread.length > MAX_LINE_LENGTH);
    if (!this.#unread.startsWith('\r\n', end)) return 1;
    const line = this.#unread.slice(this.#unread.lastIndexOf('#', end), end);
    const fields = line.slice(6).split(',').map(Number);
    if (/^#C2-[Ff]:/.test(line)) this.config = readConfig(fields) ?? this.config;
    else if (line.startsWith('#C2-M:')) this.models = fields.slice(0, 2).filter((model) => model !== NO_MODULE);
    else if (line.startsWith('#C3-M:')) this.isGenerator = true;
    else if (line.startsWith('#CAL:')) this.#hasCalibration = line.includes('1');
    else if (/^#a\d/.test(line)) this.#inputStageDb = INPUT_STAGE_DB[Number(line[2])] ?? 0;
    return end + 2;
  }

  #readRecord(sweeps: Bin[][]): number {
    const text = this.#unread;
    if (text.length < 4) return 0;
    const layout = layoutOf(text);
    if (!layout) return 1;
    const [headLength, count] = layout;
    const isSweep = text[1] !== 'D';
    // Waiting for a count that is not the configured one could swallow good records.
    if (isSweep && count !== this.config?.points) return 1;
    const end = headLength + count;
    const earlyEnd = text.slice(0, end + EARLY_END.length).indexOf(EARLY_END);
    if (isSweep && earlyEnd >= 0) return earlyEnd + EARLY_END.length;
    if (text.length < end + 2) return 0;
    if (!text.startsWith('\r\n', end)) return 1;
    if (isSweep && this.config) sweeps.push(this.#binsOf(text.slice(headLength, end), this.config));
    return end + 2;
  }

  #binsOf(data: string, { startKHz, stepHz, offsetDb, isExpansion }: ExplorerConfig): Bin[] {
    const needsStage = this.#hasCalibration && this.models[Number(isExpansion)] !== MODEL_24G_PLUS;
    const zeroDbm = offsetDb + (needsStage ? this.#inputStageDb : 0);
    return evenBins(
      startKHz / 1e3,
      stepHz / 1e6,
      Array.from(data, (byte) => zeroDbm - byte.charCodeAt(0) / 2),
    );
  }
}

function layoutOf(record: string): [headLength: number, count: number] | undefined {
  const first = record.charCodeAt(2);
  if (record[1] === 'S') return [3, first];
  if (record[1] === 's') return [3, 16 * (first || 256)];
  if (record[1] === 'z') return [4, 256 * first + record.charCodeAt(3)];
  return record[1] === 'D' ? [2, SCREEN_BYTES] : undefined;
}

function readConfig(fields: number[]): ExplorerConfig | undefined {
  if (fields.length < 10 || !fields.every(Number.isFinite)) return undefined;
  const [startKHz = 0, stepHz = 0, topDbm = 0, bottomDbm = 0, points = 0, expansion] = fields;
  // Old firmware does not report its bandwidth, which is close to the step.
  const [minKHz = 0, maxKHz = 0, maxSpanKHz = 0, rbwKHz = stepHz / 1000, offsetDb = 0, calculator] = fields.slice(7);
  const sweep = { startKHz, stepHz, topDbm, bottomDbm, points, rbwKHz, offsetDb, calculator };
  return { ...sweep, isExpansion: expansion === 1, minKHz, maxKHz, maxSpanKHz };
}

/** A command on the wire: "#", the whole length, the body. */
export function explorerFrame(body: string): string {
  return `#${String.fromCharCode(body.length + 2)}${body}`;
}

export function explorerCalculatorCommand(calculator: number): string {
  return `C+${String.fromCharCode(calculator)}`;
}

export function explorerSpanCommand(startKHz: number, endKHz: number, topDbm: number, bottomDbm: number): string {
  const kHz = (value: number): string => String(Math.round(value)).padStart(7, '0');
  const dbm = (value: number): string => (value < 0 ? '-' : '0') + String(Math.abs(value)).padStart(3, '0');
  return `C2-F:${kHz(startKHz)},${kHz(endKHz)},${dbm(topDbm)},${dbm(bottomDbm)}`;
}
