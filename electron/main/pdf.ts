import { BrowserWindow } from 'electron';

/** Lays the page out in a hidden window that can run no script. */
export async function printToPdf(html: string): Promise<Uint8Array> {
  const window = new BrowserWindow({ show: false, webPreferences: { javascript: false, sandbox: true } });
  try {
    await window.loadURL(`data:text/html;charset=utf-8;base64,${Buffer.from(html).toString('base64')}`);
    return await window.webContents.printToPDF({
      pageSize: 'A4',
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate:
        '<div style="width: 100%; font: 8px sans-serif; text-align: center"><span class="pageNumber"></span> of <span class="totalPages"></span></div>',
    });
  } finally {
    window.destroy();
  }
}
