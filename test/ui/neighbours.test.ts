import { expect, test } from 'vitest';
import { trackerOnTcp } from '#test/support/processes';
import { tell } from '#test/support/rig';
import { openInBrowser } from '#test/support/ui';

const THEIRS = [2, 4, 22, 23, 1];

test('the app asks once a connection before it changes a running stream', async (context) => {
  const { tracker, address } = await trackerOnTcp();
  tell(tracker, `O1,${THEIRS.join()}\rfC`);
  const outputList = () => tracker.memory.station(1).outputList;
  const user = await openInBrowser(context);
  await user.connect(address);
  await user.goTo('Live');
  await user.see('The tracker is already streaming');
  await user.shoot('stream-question');
  await user.click('Watch it as it is');
  await user.see('The running stream is left as it is.');
  await user.page.getByText('No records yet').waitFor({ state: 'hidden' });
  await user.shoot('stream-as-found');

  await user.goTo('Capture');
  await user.click('Start recording');
  await user.button('Stop recording').waitFor();
  expect(outputList()).toEqual(THEIRS);
  await user.click('Stop recording');

  await user.goTo('Live');
  await user.click('Take it over…');
  await user.click('Take it over', user.dialog);
  await expect.poll(outputList).toContain(40);

  await user.goTo('Connect');
  await user.click('Disconnect');
  await expect.poll(outputList).toEqual(THEIRS);
  await user.connect(address);
  await user.goTo('Capture');
  await user.click('Start recording');
  await user.click('Take it over', user.dialog);
  await expect.poll(outputList).toContain(40);
});
