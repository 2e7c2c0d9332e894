import { createApi, type Transport } from '#shared/api/client';
import type { Outcome } from '#shared/api/contract';
import type { WriteReport } from '#shared/api/scripts';
import type { LogFile, Topic } from './log-file';

export function logFailure(log: LogFile, name: string, outcome: Outcome): Outcome {
  if (!outcome.ok && outcome.problem.code !== 'cancelled')
    log.add('problem', `${name}: ${outcome.problem.message} (${outcome.problem.code})`);
  return outcome;
}

/** The same engine, with its link changes, recordings and writes noted in the log. */
export function loggedEngine(engine: Transport, log: LogFile): Transport {
  const last = new Map<Topic, string>([['link', 'disconnected']]);
  function addIfChanged(topic: Topic, text: string): void {
    if (last.get(topic) !== text) log.add(topic, text);
    last.set(topic, text);
  }

  const api = createApi(engine);
  api.on('status', ({ link, request, tracker, problem }) => {
    const identity = tracker && `${tracker.model}, firmware ${tracker.firmware}`;
    addIfChanged('link', [link, request?.address, identity, problem?.message].filter(Boolean).join(', '));
  });
  api.on('recording', ({ name, isRunning, problem }) => {
    addIfChanged('recording', [isRunning ? 'started' : 'stopped', name, problem?.message].filter(Boolean).join(', '));
  });

  return {
    subscribe: (listener) => engine.subscribe(listener),
    async invoke(name, input) {
      if (name !== 'scripts.send') return engine.invoke(name, input);
      log.add('write', 'started');
      const outcome = await engine.invoke(name, input);
      log.add('write', outcome.ok ? describeWrite(outcome.value as WriteReport) : 'refused, and nothing was sent');
      return outcome;
    },
  };
}

function describeWrite({ outcome, summary, problem, backupId }: WriteReport): string {
  return [`${outcome}.`, summary, problem?.message, backupId && `Backup: ${backupId}`].filter(Boolean).join(' ');
}
