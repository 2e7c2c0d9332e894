import { test } from 'vitest';
import { trackerOnTcp } from '#test/support/processes';
import { tell } from '#test/support/rig';
import { openInBrowser } from '#test/support/ui';

test('the app says what a backup cannot bring back, beside the factory reset and on retrieving', async (context) => {
  const { tracker, address } = await trackerOnTcp();
  tell(tracker, 'G1,40,0,0\r\n');
  const user = await openInBrowser(context);
  await user.connect(address);
  await user.goTo('System');
  await user.see(/A backup cannot bring back the boresight/, user.page.getByRole('region', { name: 'Erase settings' }));
  await user.shoot('system-backup-limits');

  await user.goTo('Scripts');
  await user.click('Retrieve from tracker');
  await user.see(/Station 1 has a boresight reference.*does not boresight it/, user.page.getByRole('alert'));
  await user.see(/A backup cannot bring back the boresight/, user.page.getByRole('alert'));
  await user.shoot('scripts-backup-limits');
});
