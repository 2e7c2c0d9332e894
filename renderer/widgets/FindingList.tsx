import { Text, UnstyledButton } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Finding } from '#shared/common/finding';
import { Mark } from '../kit/Mark';

const MAX_SHOWN = 100;

export function FindingList({
  findings,
  onPick,
}: {
  findings: readonly Finding[];
  onPick?: (finding: Finding) => void;
}): ReactElement {
  return (
    <>
      {findings.slice(0, MAX_SHOWN).map((finding, index) => {
        const content = (
          <Mark tone={finding.severity}>
            {finding.message}
            {finding.remedy && (
              <Text span display="block" c="dimmed">
                {finding.remedy}
              </Text>
            )}
          </Mark>
        );
        return onPick ? (
          <UnstyledButton key={index} className="row-button" onClick={() => onPick(finding)}>
            {content}
          </UnstyledButton>
        ) : (
          <div key={index} className="list-row">
            {content}
          </div>
        );
      })}
      {findings.length > MAX_SHOWN && (
        <Text className="list-row" c="dimmed">
          And {findings.length - MAX_SHOWN} more.
        </Text>
      )}
    </>
  );
}
