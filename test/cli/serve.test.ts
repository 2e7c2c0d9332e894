import { once } from 'node:events';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import WebSocket from 'ws';
import { firstLine, startCli } from '#test/support/processes';

async function serve() {
  const url = new URL(await firstLine(startCli(['serve'])));
  const token = url.searchParams.get('token');
  const statusOf = async (path, headers) =>
    (await once(get({ host: url.hostname, port: url.port, path, headers, agent: false }), 'response'))[0].resume()
      .statusCode;
  const socketTo = (path, options) => new WebSocket(`ws://${url.host}${path}`, options);
  return { url, token, statusOf, socketTo };
}

test('serves the page only with the right token, Host and Origin', async () => {
  const { url, token, statusOf } = await serve();
  expect([url.hostname, token.length]).toEqual(['127.0.0.1', 48]);
  expect((await fetch(url)).headers.get('content-security-policy')).toContain("script-src 'self';");
  expect([
    await statusOf('/'),
    await statusOf(`/?token=${'0'.repeat(48)}`),
    await statusOf(`/?token=${token}`, { Host: `tracker.example:${url.port}` }),
    await statusOf(`/?token=${token}`, { Origin: 'http://tracker.example' }),
    await statusOf(`/${token}/../cli/sextant.cjs`),
    await statusOf(`/${token}/assets/../../../eslint.config.js`),
  ]).toEqual([403, 403, 403, 403, 404, 404]);
});

test('opens the engine only to its own page', async () => {
  const { url, token, socketTo } = await serve();
  const refused = [
    socketTo(`/${'0'.repeat(48)}/engine`, { origin: url.origin }),
    socketTo(`/${token}/engine`, { origin: 'http://tracker.example' }),
    socketTo(`/${token}/engine`, { origin: 'http://tracker.example', headers: { Host: 'tracker.example' } }),
    socketTo(`/${token}/engine`),
  ];
  for (const [error] of await Promise.all(refused.map((socket) => once(socket, 'error'))))
    expect(error.message).toContain('403');

  const socket = socketTo(`/${token}/engine`, { origin: url.origin });
  await once(socket, 'open');
  socket.send(JSON.stringify({ id: 1, name: 'link.snapshot' }));
  expect(JSON.parse((await once(socket, 'message'))[0])).toMatchObject({ id: 1, outcome: { ok: true } });
  socket.send('not json');
  expect((await once(socket, 'close'))[0]).toBe(1008);
});
