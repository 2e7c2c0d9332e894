import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Styles may be inline because the component kit and the editor write theirs at run time. Scripts may not. */
function contentSecurityPolicy(connectTo: string): string {
  const sources = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
  ];
  return [
    ...sources,
    `connect-src ${connectTo}`,
    "base-uri 'self'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

export interface RendererFile {
  body: Buffer;
  headers: Record<string, string>;
}

/** One file of the built renderer, for either host. No name can reach outside `root`. */
export async function readRendererFile(
  root: string,
  name: string,
  connectTo = "'none'",
): Promise<RendererFile | undefined> {
  const contentType = CONTENT_TYPES[extname(name)];
  if (!contentType || !/^(assets\/)?\w[\w.-]*$/.test(name)) return undefined;
  const body = await readFile(join(root, name)).catch(() => undefined);
  const headers = {
    'Content-Type': contentType,
    'Content-Security-Policy': contentSecurityPolicy(connectTo),
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-store',
  };
  return body && { body, headers };
}
