import { useElementSize } from '@mantine/hooks';
import { useEffect, useState, type ReactElement } from 'react';
import { badInput } from '#shared/common/errors';
import { fixed, parseDecimal } from '#shared/common/numbers';
import { vec3At } from '#shared/common/vector';
import { replaceDiscs } from '#shared/site/edits';
import type { SiteDisc } from '#shared/site/layout';
import { changedByHand } from '#shared/site/survey-marks';
import { useLengthUnit, type LengthUnit } from '../../kit/length-unit';
import { showProblem } from '../../kit/notify';
import { useSite } from '../../site/site-store';
import { edit, pick, select, useEditor } from '../editor-store';
import { SurveyMark } from './SurveyMark';

const ROW_PX = 24;
const COLUMNS = ['ID', 'X', 'Y', 'Z', 'Nx', 'Ny', 'Nz'];

const cellsOf = ({ id, position, normal }: SiteDisc): number[] => [id, ...position, ...normal];
const isLength = (column: number): boolean => column >= 1 && column <= 3;

function enter(disc: SiteDisc, column: number, text: string, { perMetre }: LengthUnit): void {
  const value = (parseDecimal(text.replace(',', '.')) ?? NaN) / (isLength(column) ? perMetre : 1);
  const isValid =
    column === 0
      ? Number.isInteger(value) && value >= 0 && value <= 99_999
      : Math.abs(value) <= (isLength(column) ? 999 : 1);
  if (!isValid)
    return showProblem(
      badInput(`"${text}" cannot be the ${COLUMNS[column] ?? ''} of disc ${disc.id}, so it was left as it was.`),
    );
  const cells = cellsOf(disc).map((old, at) => (at === column ? value : old));
  const typed = { ...disc, id: cells[0] ?? disc.id, position: vec3At(cells, 1), normal: vec3At(cells, 4) };
  edit((site) => replaceDiscs(site, [changedByHand(disc, typed)]));
}

/** Only the rows in view exist, so 2,000 discs cost no more than 20. A value typed here moves that one disc alone. */
export function DiscTable(): ReactElement {
  const { discs, strips } = useSite((state) => state.site);
  const selection = useEditor((state) => state.selection);
  const isLocked = useEditor((state) => state.isLocked);
  const length = useLengthUnit();
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const { ref: measured, height } = useElementSize();
  const [scrollPx, setScrollPx] = useState(0);
  const first = Math.max(0, Math.floor(scrollPx / ROW_PX) - 2);
  const stripEnds = new Set(strips.map(({ keys }) => keys[2]));

  const pickedRow = discs.findIndex(({ key }) => key === selection.at(-1));
  useEffect(() => {
    if (!scroller || pickedRow < 0) return;
    const top = pickedRow * ROW_PX;
    if (top < scroller.scrollTop || top + 2 * ROW_PX > scroller.scrollTop + scroller.clientHeight)
      scroller.scrollTo({ top: top - scroller.clientHeight / 2 });
  }, [pickedRow, scroller]);

  return (
    <div ref={measured} className="fill">
      <div
        ref={setScroller}
        className="fill disc-table"
        role="table"
        aria-label="Discs"
        aria-rowcount={discs.length + 1}
        onScroll={({ currentTarget }) => setScrollPx(currentTarget.scrollTop)}
      >
        <div role="row" className="disc-row disc-head">
          {COLUMNS.map((name, column) => (
            <span key={name} role="columnheader">
              {name}
              {isLength(column) && `, ${length.name}`}
            </span>
          ))}
          <span role="columnheader" aria-label="How it was measured" />
        </div>
        <div role="rowgroup" style={{ height: discs.length * ROW_PX, paddingTop: first * ROW_PX }}>
          {discs.slice(first, first + Math.ceil(height / ROW_PX) + 4).map((disc) => (
            <div
              key={disc.key}
              role="row"
              className="disc-row"
              data-selected={selection.includes(disc.key) || undefined}
              data-strip-end={stripEnds.has(disc.key) || undefined}
              onPointerDown={(event) =>
                event.shiftKey || event.ctrlKey || event.metaKey ? pick([disc.key], event) : select([disc.key])
              }
            >
              {cellsOf(disc).map((value, column) => {
                const text = isLength(column) ? length.figure(value) : fixed(value, column === 0 ? 0 : 3);
                return (
                  <span key={column} role="cell">
                    <input
                      key={text}
                      aria-label={`Disc ${disc.id} ${COLUMNS[column] ?? ''}`}
                      defaultValue={text}
                      readOnly={isLocked}
                      onKeyUp={({ key }) => key === 'Tab' && select([disc.key])}
                      onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
                      onBlur={({ target }) => {
                        const typed = target.value;
                        target.value = text;
                        if (typed !== text) enter(disc, column, typed, length);
                      }}
                    />
                  </span>
                );
              })}
              <SurveyMark disc={disc} />
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}
