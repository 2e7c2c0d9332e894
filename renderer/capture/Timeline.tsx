import type { MouseEvent, ReactElement } from 'react';
import type { CaptureInfo } from '#shared/api/capture';
import type { Note } from '#shared/capture/entries';
import { fixed } from '#shared/common/numbers';
import { attempt } from '../kit/notify';
import { usePlayback } from '../client/capture-state';
import { playCapture, type Range } from './capture-store';

const MAX_EVENTS_DRAWN = 300;

function symbolOf(note: Note): { sign: string; colour: string; text: string } | undefined {
  if (note.type === 'marker') return { sign: '▼', colour: 'var(--info)', text: note.text };
  if (note.type === 'gap') return { sign: '‖', colour: 'var(--warning)', text: note.reason };
  return note.type === 'tracking' && note.isLost
    ? { sign: '✕', colour: 'var(--error)', text: `Station ${note.station} lost` }
    : undefined;
}

/** The whole capture: the worst tracking quality, what happened when, the chosen range and the playing position. */
export function Timeline({ info, range }: { info: CaptureInfo; range?: Range }): ReactElement {
  const { overview, events, durationS } = info;
  const positionS = usePlayback((playback) => (playback?.handle === info.handle ? playback.positionS : undefined));
  const share = (timeS: number): string => `${(100 * timeS) / (durationS || 1)}%`;
  const seek = attempt(({ clientX, currentTarget }: MouseEvent) => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return playCapture(info, { positionS: Math.max(0, (durationS * (clientX - left)) / width) });
  });
  return (
    <svg
      width="100%"
      height={50}
      role="img"
      aria-label="Timeline"
      style={{ cursor: 'pointer', overflow: 'visible' }}
      onClick={seek}
    >
      <rect y={16} width="100%" height={34} fill="var(--canvas)" />
      <svg y={16} width="100%" height={34} viewBox={`0 0 ${overview.length} 100`} preserveAspectRatio="none">
        <path
          d={overview
            .map((percent, at) => (percent === null ? '' : `M${at} 100V${100 - Math.max(4, percent)}h1V100z`))
            .join('')}
          fill="var(--accent)"
          opacity={0.4}
        />
      </svg>
      {range && (
        <rect
          x={share(range[0])}
          y={16}
          width={share(range[1] - range[0])}
          height={34}
          fill="none"
          stroke="var(--text)"
          strokeDasharray="4 2"
        />
      )}
      {events.slice(0, MAX_EVENTS_DRAWN).map(({ timeS, note }, index) => {
        const symbol = symbolOf(note);
        return (
          symbol && (
            <text
              key={index}
              x={share(timeS)}
              y={12}
              textAnchor="middle"
              fontSize={12}
              fontWeight={700}
              fill={symbol.colour}
            >
              {symbol.sign}
              <title>{`${fixed(timeS, 1)} s: ${symbol.text}`}</title>
            </text>
          )
        );
      })}
      {positionS !== undefined && (
        <line x1={share(positionS)} x2={share(positionS)} y1={14} y2={52} stroke="var(--text)" strokeWidth={2} />
      )}
    </svg>
  );
}
