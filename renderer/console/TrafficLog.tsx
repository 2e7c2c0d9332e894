import { Fragment, memo, type ReactElement } from 'react';
import type { TrafficEntry } from '#shared/api/diagnostics';
import { clockTime } from '#shared/api/traffic';
import { printable } from '#shared/common/text';
import { isShownBy, type Exchange } from './exchanges';

const ROWS_SHOWN = 300;
const COLOURS: Partial<Record<TrafficEntry['kind'], string>> = {
  command: 'var(--accent)',
  error: 'var(--error)',
  noise: 'var(--warning)',
};

interface Props {
  entries: readonly TrafficEntry[];
  exchanges: readonly Exchange[];
  isHex: boolean;
}

/** The traffic, with each typed line and its answer in their place among it. */
export function TrafficLog({ entries, exchanges, isHex }: Props): ReactElement {
  const shown = entries
    .slice(-ROWS_SHOWN)
    .filter((entry) => isHex || !exchanges.some((exchange) => isShownBy(exchange, entry)));
  const newestMs = shown.at(-1)?.timeMs ?? 0;
  const rows = [
    ...shown.map((entry) => ({ timeMs: entry.timeMs, row: <Row key={entry.id} entry={entry} isHex={isHex} /> })),
    ...exchanges.map((exchange) => {
      const isLatest = exchange === exchanges.at(-1);
      const isPinned = isLatest && newestMs > exchange.answeredMs;
      const row = <ExchangeRows key={`typed ${exchange.id}`} {...{ exchange, isLatest, isPinned }} />;
      return { timeMs: exchange.answeredMs, row };
    }),
  ];
  return (
    // The reversed column keeps the newest line in view unless the user has scrolled away.
    <div className="fill traffic mono" role="log" aria-live="off" aria-label="Traffic" tabIndex={0}>
      <div>{rows.sort((a, b) => a.timeMs - b.timeMs).map(({ row }) => row)}</div>
    </div>
  );
}

const Row = memo(function Row({
  entry: { timeMs, direction, kind, text, meaning, hex, isRelayed },
  isHex,
}: {
  entry: TrafficEntry;
  isHex: boolean;
}): ReactElement {
  return (
    <div className="traffic-row">
      <span>
        {clockTime(timeMs)} {direction === 'sent' ? '>' : '<'}
        {isRelayed && <b title="The other program's traffic, through the relay"> program</b>}
      </span>
      <span style={{ color: COLOURS[kind] ?? 'var(--text)' }}>{isHex ? hex : text.trimEnd()}</span>
      <span title={isHex ? text : meaning}>{isHex ? text : meaning}</span>
    </div>
  );
});

interface ExchangeProps {
  exchange: Exchange;
  isLatest: boolean;
  /** It stops at the top of the log, so that a stream of records does not carry it off. */
  isPinned: boolean;
}

const ExchangeRows = memo(function ExchangeRows({ exchange, isLatest, isPinned }: ExchangeProps): ReactElement {
  const { askedMs, line, answers, hasFailed } = exchange;
  return (
    <div
      className="traffic-row exchange"
      role={isLatest ? 'status' : undefined}
      tabIndex={isPinned ? 0 : undefined}
      data-pinned={isPinned || undefined}
    >
      <span>{clockTime(askedMs)} &gt;</span>
      <b style={{ color: 'var(--accent)' }}>{printable(line)}</b>
      <span>Typed here</span>
      {answers.map((answer, index) => {
        const [, text = answer, meaning] = /^([^\n]*)\t([^\t\n]*)$/.exec(answer) ?? [];
        return (
          <Fragment key={index}>
            <span />
            <span style={{ color: hasFailed ? 'var(--error)' : 'var(--text)' }}>{printable(text)}</span>
            <span>{meaning}</span>
          </Fragment>
        );
      })}
    </div>
  );
});
