import type { Handlers } from '#shared/api/call';
import type { commissioningCalls } from '#shared/api/commissioning';
import { holdStill as holdStillStep } from '#shared/commissioning/steps/hold-still';
import { walk as walkStep } from '#shared/commissioning/steps/walk';
import { refuseSimulatedChannels } from '#shared/wireless/channel-source';
import { attestEnteredRadios } from '../commissioning/entered-radios';
import { holdStillMeter } from '../commissioning/hold-still-meter';
import { Inspector } from '../commissioning/inspector';
import { attestSelfTest } from '../commissioning/self-test';
import { StreamMeasurement } from '../commissioning/stream-measurement';
import { walkMeter } from '../commissioning/walk-meter';
import { WiringCheck } from '../commissioning/wiring-check';
import type { Diagnostics } from '../diagnostics/diagnostics';
import type { EngineContext } from '../engine-context';

export function commissioningHandlers(
  context: EngineContext,
  diagnostics: Diagnostics,
): Handlers<typeof commissioningCalls> {
  const inspector = new Inspector(context);
  const wiring = new WiringCheck(context);
  const walk = new StreamMeasurement(context, 'walk', walkStep.evidence);
  const holdStill = new StreamMeasurement(context, 'hold-still test', holdStillStep.evidence);
  context.onDispose(() => {
    wiring.stop();
    void walk.cancel();
    void holdStill.cancel();
  });
  return {
    'commissioning.checklist': (siteFile) => inspector.checklist(siteFile),
    'commissioning.reportFacts': (siteFile) => inspector.reportFacts(siteFile),
    'commissioning.selfTest': ({ level, stated }) => attestSelfTest(context, diagnostics, level, stated),
    'commissioning.recordRadios': async (plan) => {
      const identity = await context.connection.use((tracker) => Promise.resolve(tracker.identity));
      refuseSimulatedChannels(plan.ports, identity);
      await attestEnteredRadios(context, plan);
    },
    'wiring.light': (lighting) => wiring.light(lighting),
    'wiring.stop': () => wiring.stop(),
    'wiring.confirm': ({ rightIds, wrongIds }) => wiring.confirm(rightIds, wrongIds),
    'walk.start': (request) => walk.start((settings) => walkMeter(context, request, settings)),
    'walk.finish': () => walk.finish(),
    'walk.cancel': () => walk.cancel(),
    'holdStill.start': (request) =>
      holdStill.start((settings) => holdStillMeter(context, inspector, request, settings)),
    'holdStill.finish': () => holdStill.finish(),
    'holdStill.cancel': () => holdStill.cancel(),
  };
}
