import { hasCode, SextantError } from '#shared/common/errors';
import { printable } from '#shared/common/text';
import { readCalibration, readJoints, type ArmCalibration } from '#shared/constellation/arm';
import { delay } from '../runtime/async';
import type { InstrumentPort } from './instrument-port';

/** The arm detects the rate. This is the one at which every known user has had success. */
export const ARM_BAUD = 19200;

// Nothing else is ever sent. Neighbouring codes re-home the arm or rewrite its calibration.
const Request = {
  joints: 0x03,
  parameters: 0xc0,
  end: 0xc5,
  maxima: 0xc6,
  productName: 0xc8,
  comment: 0xcc,
  parameterFormat: 0xcd,
  extendedParameters: 0xd3,
} as const;
const REPLY_MS = 1000;
const HANDSHAKE_ATTEMPTS = 30;

export class MicroScribe {
  static async begin(port: InstrumentPort): Promise<MicroScribe> {
    await shakeHands(port);
    const ask = async (request: number): Promise<void> => {
      port.write([request]);
      await port.readUntil(String.fromCharCode(request), REPLY_MS);
    };
    const text = (request: number): Promise<string> => ask(request).then(() => port.readUntil('\0', REPLY_MS));
    const block = async (request: number, length?: number): Promise<Uint8Array> => {
      await ask(request);
      return port.read(length ?? (await port.read(1, REPLY_MS)).readUInt8(), REPLY_MS);
    };

    const name = printable(await text(Request.productName), 60);
    const format = await text(Request.parameterFormat);
    const maxima = await block(Request.maxima, 24);
    const parameters = await block(Request.parameters);
    if (format !== 'Format DH0.5' || parameters.length < 36)
      throw new SextantError(
        'unsupported',
        `This arm describes itself in "${printable(format, 40)}", which Sextant cannot read.`,
      );
    const extended = (await text(Request.comment)).includes('Beta')
      ? await block(Request.extendedParameters)
      : undefined;
    return new MicroScribe(port, name, readCalibration(parameters, maxima, extended));
  }

  private constructor(
    private readonly port: InstrumentPort,
    readonly name: string,
    readonly calibration: ArmCalibration,
  ) {}

  /** Undefined for a reply that lost a byte, since only a header may have its top bit set. */
  async poll(): Promise<ReturnType<typeof readJoints> | undefined> {
    this.port.discardInput();
    this.port.write([Request.joints]);
    await this.port.readUntil(String.fromCharCode(0x80 | Request.joints), REPLY_MS);
    const bytes = await this.port.read(13, REPLY_MS);
    return bytes.every((byte) => byte < 0x80) ? readJoints(bytes) : undefined;
  }

  end(): Promise<void> {
    this.port.write([Request.end]);
    return this.port.close();
  }
}

async function shakeHands(port: InstrumentPort): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    port.write(`${String.fromCharCode(Request.end)}IMMC`);
    try {
      await port.readUntil('IMMC', 100);
      break;
    } catch (error) {
      if (!hasCode(error, 'timeout') || attempt === HANDSHAKE_ATTEMPTS) throw error;
    }
  }
  await delay(50);
  port.discardInput();
  port.write('BEGIN');
  await port.readUntil('\0', REPLY_MS);
}
