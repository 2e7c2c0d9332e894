import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { startSimulator } from '#electron/library/simulator';

async function start(options?) {
  const simulator = await startSimulator(options);
  onTestFinished(() => simulator.close());
  return simulator;
}

test('two sites answer side by side, each as its own model, and closing cuts off a client', async () => {
  const simulators = [await start(), await start({ site: 'hall' })];
  for (const [index, model] of ['IS900VWT', 'IS900VET'].entries()) {
    const { address, port, close } = simulators[index];
    expect(address).toBe(`tcp://127.0.0.1:${port}`);
    const socket = connect(port, '127.0.0.1');
    let heard = '';
    socket.on('data', (bytes) => (heard += bytes)).write('S');
    await expect.poll(() => heard).toContain(model);
    await Promise.all([once(socket, 'close'), close()]);
  }
});

test('an unknown site, a bad port and a port in use each have their error', async () => {
  await expect(start({ site: 'attic' })).rejects.toMatchObject({
    code: 'bad-input',
    remedy: expect.stringContaining('hall'),
  });
  await expect(start({ port: 70_000 })).rejects.toMatchObject({ code: 'bad-input' });
  await expect(start({ port: (await start()).port })).rejects.toMatchObject({ code: 'port-busy' });
});
