import { modals } from '@mantine/modals';
import { today } from '#shared/common/dates';
import type { Site } from '#shared/site/site';
import { currentLengthUnit } from '../../kit/length-unit';
import { useSite } from '../../site/site-store';
import { edit, focusOn, select } from '../editor-store';

// The dialogs load when they are asked for, since most visits to the editor need neither.

export async function generateLayout(): Promise<void> {
  const { Generator } = await import('./Generator');
  const chosen = await new Promise<{ site: Site; wantsPlan: boolean } | undefined>((resolve) => {
    const finish = (site: Site, wantsPlan: boolean): void => {
      resolve({ site, wantsPlan });
      modals.closeAll();
    };
    modals.open({
      title: 'Generate a layout',
      size: 904,
      yOffset: 24,
      onClose: () => resolve(undefined),
      children: <Generator onGenerate={finish} onCancel={() => modals.closeAll()} />,
    });
  });
  if (!chosen) return;
  const { discs, strips, room, hasBoosters } = chosen.site;
  edit(() => ({ discs, strips, room, hasBoosters }));
  select([]);
  focusOn();
  const wasTaken = useSite.getState().site.discs === discs;
  if (wasTaken && chosen.wantsPlan) await showMountingPlan();
}

export async function showMountingPlan(): Promise<void> {
  const { mountingPlan } = await import('#shared/commissioning/mounting-plan');
  const { MountingPlan } = await import('./MountingPlan');
  const html = mountingPlan(useSite.getState().site, currentLengthUnit(), today());
  modals.open({
    title: 'Mounting plan',
    size: 860,
    yOffset: 24,
    children: <MountingPlan html={html} onClose={() => modals.closeAll()} />,
  });
}
