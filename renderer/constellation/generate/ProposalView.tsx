import { Group, Stack, Text } from '@mantine/core';
import { memo, type ReactElement } from 'react';
import { countOf } from '#shared/common/text';
import { COVERAGE_STEP_M, coveredPercent, WORKING_HEIGHT_M } from '#shared/constellation/coverage-slice';
import { boosterCount } from '#shared/constellation/layouts';
import { PLANES } from '#shared/constellation/planes';
import { generatedSite } from '#shared/generator/brief';
import { gapsIn } from '#shared/generator/gaps';
import type { Proposal } from '#shared/generator/proposal';
import { chainsIn, stripsIn } from '#shared/mounting/chains';
import { drawMounting } from '#shared/mounting/draw-mounting';
import { cableFindings, MAX_STRIPS, stripParts } from '#shared/mounting/parts-list';
import { viewsOf } from '#shared/mounting/views';
import { useLengthUnit } from '../../kit/length-unit';
import { Mark } from '../../kit/Mark';
import { usePalette } from '../../kit/palette';
import type { ProposalRequest } from './use-proposal';

const PICTURES = { widthPx: 620, heightPx: 330, gapPx: 8 } as const;

interface Props {
  request: ProposalRequest;
  proposal: Proposal;
}

/** Drawn once for each answer, and not for each key that is pressed while the next is awaited. */
export const ProposalView = memo(function ProposalView({ request, proposal }: Props): ReactElement {
  const inks = usePalette();
  const length = useLengthUnit();
  const site = generatedSite(request.brief, proposal);
  const chains = chainsIn(site);
  const views = viewsOf(stripsIn(chains));
  const { heightPx, gapPx } = PICTURES;
  const widthPx = (PICTURES.widthPx + gapPx) / views.length - gapPx;
  const boosters = boosterCount(proposal.strips, proposal.isLongRange);
  const parts = [
    ...stripParts(chains).map(({ count, name }) => `${count} × ${name}`),
    boosters > 0 ? countOf(boosters, 'power booster') : 'no power booster',
  ];
  return (
    <Stack gap={6}>
      <Group gap={gapPx} wrap="nowrap">
        {views.map((view) => {
          const gaps = view.plane === 'XY' ? gapsIn(proposal.coverage) : [];
          const { text } = drawMounting(site, view, { inks, widthPx, heightPx, gaps });
          const name = `Seen ${PLANES[view.plane].viewpoint}`;
          return (
            <div key={view.plane}>
              <Text c="dimmed" fz={12}>
                {name}
                {gaps.length > 0 && '. Red is not covered.'}
              </Text>
              <img
                className="panel"
                width={widthPx}
                height={heightPx}
                alt={name}
                src={`data:image/svg+xml,${encodeURIComponent(text)}`}
              />
            </div>
          );
        })}
      </Group>
      <Text>
        <Text span fz={22} fw={600}>
          {coveredPercent(proposal.coverage.coveredShare)} %
        </Text>{' '}
        covered at {length.text(WORKING_HEIGHT_M, COVERAGE_STEP_M)} above the floor, with {parts.join(' and ')}.
      </Text>
      <Verdict request={request} proposal={proposal} />
      {cableFindings(chains).map(({ message }) => (
        <Mark key={message} tone="info">
          {message}
        </Mark>
      ))}
    </Stack>
  );
});

function Verdict({ request: { brief, followsGuide }, proposal: { strips, isCovering } }: Props): ReactElement {
  const count = countOf(strips.length, 'strip');
  const wanted = `${brief.wantedShare * 100} %`;
  const processor = strips.length > MAX_STRIPS.SimTracker ? 'It needs a VETracker.' : 'A SimTracker is enough.';
  if (strips.length > brief.maxStrips)
    return (
      <Mark tone="error">
        That is {count}, and the processor drives only {brief.maxStrips}.
      </Mark>
    );
  if (followsGuide)
    return (
      <Mark tone={isCovering ? 'good' : 'warning'}>
        The guide's pattern takes {count} here{!isCovering && `, and covers less than ${wanted}`}. {processor}
      </Mark>
    );
  if (isCovering)
    return (
      <Mark tone="good">
        Of the layouts tried, none with fewer than {count} covers {wanted}. {processor}
      </Mark>
    );
  return (
    <Mark tone="warning">
      No layout tried covers {wanted} with up to {brief.maxStrips} strips. This is the best found. Try a smaller area,
      another height or a lower share.
    </Mark>
  );
}
