import { Progress } from '@mantine/core';
import type { ReactElement } from 'react';
import type { CommissioningEvents } from '#shared/api/commissioning';
import { describeShare } from '#shared/commissioning/walk/describe';
import { countOf } from '#shared/common/text';
import { useStationFacts } from '../site/use-station-facts';

type Props = CommissioningEvents['walkProgress'];

function headline({ isLinkDown, progress }: Props): { text: string; tone?: 'good' | 'error' } {
  const { isLost, isComplete, position } = progress;
  if (isLinkDown) return { text: 'Link down', tone: 'error' };
  if (isLost) return { text: 'Lost', tone: 'error' };
  if (!position) return { text: 'Waiting' };
  return isComplete ? { text: 'Complete', tone: 'good' } : { text: 'Keep walking' };
}

/** Sized by the space that it is given, to be read from across the room. */
export function WalkFigures(walk: Props): ReactElement {
  const { walkedShare, targetShare, unenteredIds, losses, gaps, tq } = walk.progress;
  const { text, tone } = headline(walk);
  const factsOf = useStationFacts();
  const notes = [
    factsOf(walk.station).label,
    tq === null ? 'TQ not measured' : `TQ ${Math.round(tq)} %`,
    countOf(losses.length, 'loss', 'losses'),
    ...(gaps > 0 ? [countOf(gaps, 'gap')] : []),
  ];
  return (
    <div className="walk-figures figures">
      <div className="walk-headline" data-tone={tone} role="status">
        {text}
      </div>
      <div>
        <div className="walk-figure">{describeShare(walkedShare)}</div>
        <div className="walk-caption">walked, of {describeShare(targetShare)} needed</div>
        <Progress size="lg" mt={6} value={(100 * walkedShare) / targetShare} aria-label="Share walked" />
      </div>
      <div>
        <div className="walk-figure">{unenteredIds.length}</div>
        <div className="walk-caption">{unenteredIds.length === 1 ? 'beam' : 'beams'} left to enter</div>
      </div>
      <div className="walk-caption">{notes.join(', ')}</div>
    </div>
  );
}
