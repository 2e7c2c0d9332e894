// Draws the committed icons from assets/icon.svg, so that packaging needs no image tools.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { chromium, type Page } from 'playwright-core';
import { encodeIcns, encodeIco, type Pictures } from './icon-formats';

const SIZES = [16, 24, 32, 48, 64, 128, 256, 512];
/** Apple's icon grid leaves 100 of 1024 pixels clear on each side. */
const MAC_MARGIN = 100 / 1024;

async function draw(page: Page, sizes: readonly number[], margin: number): Promise<Pictures> {
  const svg = await readFile('assets/icon.svg', 'utf8');
  await page.setContent(`<style>body { margin: ${margin * 100}vw } svg { display: block }</style>${svg}`);
  const pictures = new Map<number, Buffer>();
  for (const size of sizes) {
    await page.setViewportSize({ width: size, height: size });
    pictures.set(size, await page.screenshot({ omitBackground: true }));
  }
  return pictures;
}

const executablePath = process.env.SEXTANT_BROWSER;
const browser = await chromium.launch(executablePath ? { executablePath } : { channel: 'chrome' });
try {
  const page = await browser.newPage();
  const pictures = await draw(page, SIZES, 0);
  await mkdir('assets/icons', { recursive: true });
  for (const [size, png] of pictures) await writeFile(`assets/icons/${size}x${size}.png`, png);
  await writeFile('assets/icon.ico', encodeIco(pictures));
  await writeFile('assets/icon.icns', encodeIcns(await draw(page, [...SIZES, 1024], MAC_MARGIN)));
} finally {
  await browser.close();
}
