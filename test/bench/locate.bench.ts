import { locate } from '#shared/locate/locate';
import { layoutFrom } from '#shared/site/layout';
import { asDiscs, ceiling, given, measure } from '../support/distances';
import { medianMs } from './figure';

const discs = ceiling(14, 6);
const grid = Array.from({ length: 24 }, (_, at) => [`M${at}`, [(at % 4) * 3 - 4.5, Math.floor(at / 4) * 3.4 - 8.5, 0]]);
const marks = Object.fromEntries(grid);
const site = layoutFrom(asDiscs(discs));
const distances = measure({ marks, discs, betweenMarks: true, reachM: 6 });
const misread = distances.map((each, at) => (at % 700 === 350 ? { ...each, metres: each.metres + 0.03 } : each));

async function figure(name, input) {
  const solve = () => {
    if (locate(input).discs.length !== 252) throw new Error(`${name}: discs are missing`);
  };
  return { name, value: (await medianMs(5, solve)) / 1000, unit: 's', atMost: 1 };
}

export default async function locateDiscs() {
  return [
    await figure('Locating 252 discs from 24 given marks', { distances, marks: given(marks) }),
    await figure('  with strips and three misread distances', { distances: misread, marks: given(marks), site }),
    await figure('  with no marks given', { distances }),
  ];
}
