import type { MouseEvent, ReactElement } from 'react';
import type { CaptureInfo } from '#shared/api/capture';
import type { DropOut } from '#shared/capture/drop-outs';
import type { Note } from '#shared/capture/entries';
import { fixed } from '#shared/common/numbers';
import { attempt } from '../kit/notify';
import { playCapture, usePlayheadS, type Range } from './capture-store';

const MAX_EVENTS_DRAWN = 300;

function symbolOf(note: Note): { sign: string; colour: string; text: string } | undefined {
  if (note.type === 'marker') return { sign: '▼', colour: 'var(--info)', text: note.text };
  if (note.type === 'gap') return { sign: '‖', colour: 'var(--warning)', text: note.reason };
  return note.type === 'tracking' && note.isLost
    ? { sign: '✕', colour: 'var(--error)', text: `Station ${note.station} lost` }
    : undefined;
}

interface Props {
  info: CaptureInfo;
  range?: Range;
  /** Of the chosen station. */
  dropOuts: readonly DropOut[];
  /** A replay would end the recording, so a click seeks nothing. */
  isRecording: boolean;
}

/** The whole capture: the worst tracking quality, what happened when, the chosen range and the playing position. */
export function Timeline({ info, range, dropOuts, isRecording }: Props): ReactElement {
  const { overview, events, durationS } = info;
  const positionS = usePlayheadS(info.handle);
  const silences = dropOuts.filter(({ kind }) => kind === 'no data');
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
      style={{ cursor: isRecording ? undefined : 'pointer', overflow: 'visible' }}
      onClick={isRecording ? undefined : seek}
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
        <path
          d={overview.map((percent, at) => (percent === 0 ? `M${at} 0h1V100h-1z` : '')).join('')}
          fill="var(--error)"
          opacity={0.3}
        />
      </svg>
      {silences.map(({ fromS, toS }) => (
        <rect
          key={fromS}
          x={share(fromS)}
          y={16.5}
          width={share(toS - fromS)}
          height={33}
          fill="var(--canvas)"
          stroke="var(--warning)"
        >
          <title>{`${fixed(fromS, 1)} s: no data for ${fixed(toS - fromS, 2)} s`}</title>
        </rect>
      ))}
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
