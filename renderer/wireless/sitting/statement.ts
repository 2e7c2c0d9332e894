import { SITTING_STEPS, type SittingStep } from '#shared/wireless/learning/steps';
import type { RadioMode } from '#shared/wireless/plan';
import type { Values } from '#shared/wireless/template';

/** NaN is an empty box. */
export type StatedPort = Record<'port' | 'channel' | 'linkId', number>;

/** On the recording's clock. The step under way has no end. */
export interface Span {
  fromMs: number;
  toMs?: number;
}

/** What the user says was done in ISDEMO. */
export interface Statement {
  ports: StatedPort[];
  /** The mode and the volume are changed, and then set back to these. */
  usualMode: RadioMode;
  usualVolume: number;
  otherVolume: number;
  skipped: SittingStep[];
  spans: Partial<Record<SittingStep, Span>>;
}

/** No two numbers are alike. Both channels exist in both bands, and one above 9 tells decimal from hexadecimal. */
export const SUGGESTED: Statement = {
  ports: [
    { port: 1, channel: 4, linkId: 7531 },
    { port: 2, channel: 10, linkId: 30876 },
  ],
  usualMode: 'normal',
  usualVolume: 3,
  otherVolume: 1,
  skipped: [],
  spans: {},
};

const isFilledIn = (port: StatedPort): boolean => Object.values(port).every(Number.isInteger);

function changesOfStep(step: SittingStep, { ports, usualMode, usualVolume, otherVolume }: Statement): Values[] {
  const anonymous = usualMode === 'anonymous' ? 1 : 0;
  const changes: Record<SittingStep, Values[]> = {
    open: [],
    ports: ports.filter(isFilledIn),
    apply: [],
    search: [{ search: 1 }],
    mode: [{ anonymous: 1 - anonymous }, { anonymous }],
    volume: [{ volume: otherVolume }, { volume: usualVolume }],
    systemLog: [{ systemLog: 1 }],
  };
  return changes[step];
}

/** The statement as the engine takes it, up to and with the step at `lastIndex`. */
export function changesOf(statement: Statement, lastIndex: number = SITTING_STEPS.length): Record<string, number>[] {
  const steps = SITTING_STEPS.slice(0, lastIndex + 1).filter(({ id }) => !statement.skipped.includes(id));
  return steps.flatMap(({ id }) =>
    changesOfStep(id, statement).map((change) => ({ ...change, ...statement.spans[id] })),
  );
}

/** A step that was not seen while it was on show may have been done earlier or later, so only its order is stated. */
export function withSpansOf(seen: readonly SittingStep[], statement: Statement): Statement {
  return { ...statement, spans: Object.fromEntries(seen.map((step) => [step, statement.spans[step]])) };
}

/** What is still to be entered for a step. */
export function gapIn(step: SittingStep, { ports, usualVolume, otherVolume }: Statement): string | undefined {
  if (step === 'ports' && !ports.every(isFilledIn)) return 'Enter the port, channel and link ID of both.';
  if (step === 'volume' && usualVolume === otherVolume) return 'Choose two different volumes.';
  return undefined;
}

export function withSkipped(statement: Statement, step: SittingStep, isSkipped: boolean): Statement {
  const others = statement.skipped.filter((each) => each !== step);
  return { ...statement, skipped: isSkipped ? [...others, step] : others };
}
