import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { countOf } from '#shared/common/text';
import { replaceDiscs } from '#shared/site/edits';
import { markedAs } from '#shared/site/survey-marks';
import { confirm } from '../../kit/confirm';
import { attempt } from '../../kit/notify';
import { useSite } from '../../site/site-store';
import { edit, useEditor } from '../editor-store';

/** For a survey that was typed in from paper, which Sextant cannot tell from a guess. */
export function DeclareSurveyed(): ReactElement | null {
  const discs = useSite((state) => state.site.discs);
  const selection = useEditor((state) => state.selection);
  const typed = discs.filter(({ key, survey }) => survey?.method === 'edited' && selection.includes(key));
  if (typed.length === 0) return null;

  const count = countOf(typed.length, 'disc');
  const declare = attempt(async () => {
    const consequence =
      'Do this only for positions that you typed in from a surveying instrument. The report lists them as declared.';
    if (!(await confirm(`Mark ${count} as surveyed?`, consequence, 'Mark as surveyed'))) return;
    const surveyed = typed.map((disc) => markedAs(disc, 'instrument'));
    edit((site) => replaceDiscs(site, surveyed));
  });
  return (
    <div className="list-row">
      <Button variant="default" size="compact-xs" onClick={declare}>
        Mark {count} as surveyed…
      </Button>
    </div>
  );
}
