import type { SelfTestRun } from '#shared/api/commissioning';
import type { SelfTestLevel } from '#shared/api/diagnostics';
import { namedFindings, type StationStatements } from '#shared/commissioning/station-notes';
import { selfTest, selfTestFindings } from '#shared/commissioning/steps/self-test';
import { hasCode, SextantError } from '#shared/common/errors';
import { bySeverity } from '#shared/common/finding';
import { checkTracker } from '../diagnostics/check';
import type { Diagnostics } from '../diagnostics/diagnostics';
import type { EngineContext } from '../engine-context';

/** The tracker's own test and Sextant's checks, as one piece of evidence. */
export async function attestSelfTest(
  context: EngineContext,
  diagnostics: Diagnostics,
  level: SelfTestLevel | undefined,
  stated: StationStatements = {},
): Promise<SelfTestRun> {
  const { connection, notary } = context;
  const tie = await connection.use(async (tracker, operation) => {
    await tracker.currentSettings(operation);
    return notary.tie(tracker, selfTest.evidence);
  });
  const { reports, warning } = level ? await ownTest(diagnostics, level) : { reports: {}, warning: undefined };
  const check = await checkTracker(context, stated);
  const whyBroken = tie.whyBroken();
  if (whyBroken)
    throw new SextantError('tracker-changed', `The self-test does not count. ${whyBroken}`, 'Run it again.');
  tie.attest({ kind: 'self-test', reports, check });
  const findings = namedFindings(bySeverity(selfTestFindings({ reports, check })), stated);
  return { reports, check, warning, findings };
}

/** Sextant's own checks still stand when the tracker cannot run its test. */
async function ownTest(
  diagnostics: Diagnostics,
  level: SelfTestLevel,
): Promise<Pick<SelfTestRun, 'reports' | 'warning'>> {
  try {
    return { reports: { [level]: await diagnostics.selfTest(level) } };
  } catch (error) {
    if (!hasCode(error, 'unsupported', 'observe-only')) throw error;
    return { reports: {}, warning: error.message };
  }
}
