import { readFileSync } from 'node:fs';
import { sample, scratchFile } from './environment';

/** Two strips, with a spreadsheet's trailing commas and more decimals in the normals than read back. */
export const SIX_DISCS = [
  'MCC,,,,,,,',
  'MCF1,0.1,-0.9144,-2.75,0,0.7071,0.7071,5001',
  'MCF2,0.1,0,-2.75,0,0.7071,0.7071,5002',
  'MCF3,0.1,0.9144,-2.75,0,0.7071,0.7071,5003',
  'MCF4,0.7096,0.9144,-2.751,0,0,1,5004',
  'MCF5,0.7096,0,-2.751,0,0,1,5005',
  'MCF6,0.7096,-0.9144,-2.751,0,0,1,5006',
  'MCe,,,,,,,',
  '',
].join('\r\n');

export const CONSTELLATIONS = ['our own fixture', 'VTCaveIS900.txt', 'VTWallIS900.txt'];

export function constellationFile(context, name) {
  return name.endsWith('.txt') ? sample(context, `constellations/${name}`) : scratchFile('site.txt', SIX_DISCS);
}

/** Read without Sextant's own parser, to have something independent to compare with. */
export function discsInFile(path) {
  return discsInText(readFileSync(path, 'utf8'));
}

export function discsInText(text) {
  return [...text.matchAll(/^MCF(.+)$/gm)].map(([, fields]) => {
    const [number, x, y, z, nx, ny, nz, id] = fields.split(',').map(Number);
    return { number, id, position: [x, y, z], normal: [nx, ny, nz] };
  });
}
