import { BrowserWindow } from 'electron';
import { confinePage, lendPage } from './confinement';

const FOOTER = `<div style="width: 100%; margin: 0 12mm 2mm; font: 7.5px Arial, sans-serif; color: #586576; text-align: right">
  Page <span class="pageNumber"></span> of <span class="totalPages"></span></div>`;

/** Lays the page out in a hidden window that can run no script. */
export async function printToPdf(html: string): Promise<Uint8Array> {
  const window = new BrowserWindow({ show: false, webPreferences: { javascript: false, sandbox: true } });
  confinePage(window.webContents);
  try {
    await lendPage(html, (url) => window.loadURL(url));
    return await window.webContents.printToPDF({
      pageSize: 'A4',
      printBackground: true,
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate: FOOTER,
    });
  } finally {
    window.destroy();
  }
}
