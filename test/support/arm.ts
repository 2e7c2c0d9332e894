import { standIn } from './stand-in';

const words = (values) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);

/** A column 8 inches high, an upper arm of 10 inches, a forearm of 9 and a stylus of 5. */
export const PARAMETERS = Uint8Array.from(
  words([0, 16384, 0, 16384, -16384, 16384, 0, 0, 10_000, 0, 0, 0, 8000, 0, 0, 9000, 0, 5000]),
);
export const MAXIMA = Uint8Array.from([3, ...Array(11).fill(0), ...words([16383, 16383, 8191, 4095, 4095, 4095])]);

export async function simulatedArm(context) {
  const arm = { counts: [0, 0, 0, 0, 0, 0], pedals: 0, received: '' };
  const replies = () => ({
    '\xc8': '\xc8MicroScribe3D\0',
    '\xcc': '\xccStandard+Beta\0',
    '\xcd': '\xcdFormat DH0.5\0',
    '\xc6': [0xc6, ...MAXIMA],
    '\xc0': [0xc0, 36, ...PARAMETERS],
    '\xd3': [0xd3, 2, 0, 0],
    '\x03': [0x83, arm.pedals, ...arm.counts.flatMap((count) => [count >> 7, count & 127])],
  });
  arm.path = await standIn(context, (send) => (text) => {
    for (const byte of text) {
      arm.received += byte;
      if (arm.received.endsWith('IMMC')) send('IMMC');
      else if (arm.received.endsWith('BEGIN')) send('MSCR\0');
      else if (replies()[byte]) send(replies()[byte]);
    }
  });
  return arm;
}
