import { expect, test } from 'vitest';
import { readCalibration, stylusTip } from '#shared/constellation/arm';
import { MAXIMA, PARAMETERS } from '#test/support/arm';

// Worked by hand in the arm's own axes, where Z is up. At home the upper arm points along X, and the forearm and stylus hang down.
test.each([
  ['at home', [0, 0, 0, 0, 0, 0], [10, 0, 8 - 9 - 5]],
  ['with the base turned a quarter', [4096, 0, 0, 0, 0, 0], [0, 10, -6]],
  ['with the shoulder raised a quarter', [0, 4096, 0, 0, 0, 0], [14, 0, 18]],
  ['with the elbow straightened, and the count wrapped', [0, 0, 8192 + 2048, 0, 0, 0], [24, 0, 8]],
  ['with the wrist bent a quarter', [0, 0, 0, 0, 1024, 0], [15, 0, -1]],
])('the tip %s', (_, counts, [x, y, z]) => {
  expect(stylusTip(readCalibration(PARAMETERS, MAXIMA), counts)).toEqual(
    [x, -y, -z].map((inches) => expect.closeTo(inches * 0.0254, 9)),
  );
});

test('beta turns the third link about its Y, and the ball tip lengthens the stylus', () => {
  const home = [0, 0, 0, 0, 0, 0];
  const elbowStraight = [0, 0, 2048, 0, 0, 0];
  expect(stylusTip(readCalibration(PARAMETERS, MAXIMA, Uint8Array.of(0x40, 0)), elbowStraight)).toEqual(
    [10, -14, -8].map((inches) => expect.closeTo(inches * 0.0254, 9)),
  );
  expect(stylusTip(readCalibration(PARAMETERS, MAXIMA), home, 0.242)[2]).toBeCloseTo(6.242 * 0.0254, 9);
});
