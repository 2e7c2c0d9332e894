import type { Unsubscribe } from '../common/emitter';
import type { Problem } from '../common/errors';
import { applicationCalls } from './applications';
import type { InputOf, ResultOf } from './call';
import { captureCalls, type CaptureEvents } from './capture';
import { commissioningCalls, type CommissioningEvents } from './commissioning';
import { connectionCalls, type ConnectionEvents } from './connection';
import { constellationCalls, type ConstellationEvents } from './constellation';
import type { DesktopCalls, DesktopEvents } from './desktop';
import { diagnosticCalls, type DiagnosticEvents } from './diagnostics';
import { draftCalls } from './drafts';
import { frontPanelCalls } from './front-panel';
import { liveCalls, type LiveEvents } from './live';
import { relayCalls, type RelayEvents } from './relay';
import { scriptCalls } from './scripts';
import { shareCalls, type ShareEvents } from './share';
import { uploadCalls } from './uploads';
import { wirelessCalls } from './wireless';
import { spectrumCalls, type SpectrumEvents } from './spectrum';
import { stationCalls } from './stations';

/** Every operation of the engine. The app, the browser and the command line all go through these. */
export const CALLS = {
  ...connectionCalls,
  ...scriptCalls,
  ...applicationCalls,
  ...draftCalls,
  ...uploadCalls,
  ...liveCalls,
  ...diagnosticCalls,
  ...constellationCalls,
  ...commissioningCalls,
  ...frontPanelCalls,
  ...wirelessCalls,
  ...captureCalls,
  ...relayCalls,
  ...shareCalls,
  ...spectrumCalls,
  ...stationCalls,
};

export type EngineCalls = typeof CALLS;
type Calls = EngineCalls & DesktopCalls;
export type CallName = keyof Calls;
export type CallArguments<Name extends CallName> = undefined extends InputOf<Calls[Name]> ? [] : [InputOf<Calls[Name]>];
export type CallResult<Name extends CallName> = ResultOf<Calls[Name]>;

export type Events = ConnectionEvents &
  LiveEvents &
  DiagnosticEvents &
  ConstellationEvents &
  CommissioningEvents &
  SpectrumEvents &
  CaptureEvents &
  RelayEvents &
  ShareEvents &
  DesktopEvents;
export type EventName = keyof Events;

/** How a call ended, as plain data: errors lose their fields on the way between processes. */
export type Outcome<Value = unknown> = { ok: true; value: Value } | { ok: false; problem: Problem };

/** The engine as its callers see it. `call` rejects with a `SextantError`. */
export interface Api {
  call<Name extends CallName>(name: Name, ...input: CallArguments<Name>): Promise<CallResult<Name>>;
  on<Name extends EventName>(name: Name, listener: (payload: Events[Name]) => void): Unsubscribe;
}
