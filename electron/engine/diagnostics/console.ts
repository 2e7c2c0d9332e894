import type { TrafficEntry } from '#shared/api/diagnostics';
import { badInput } from '#shared/common/errors';
import { readScriptLine } from '#shared/config/script-line';
import { isQuery } from '#shared/protocol/commands';
import { explainReply, type TrafficLog } from '../connection/traffic-log';
import type { EngineContext } from '../engine-context';
import type { Diagnostics } from './diagnostics';

const TRAFFIC_BATCH_MS = 150;

/** Typed queries, and the traffic for as long as someone watches it. */
export class TrackerConsole {
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly context: EngineContext,
    private readonly trafficLog: TrafficLog,
    private readonly diagnostics: Diagnostics,
  ) {
    context.onDispose(() => clearInterval(this.#timer));
  }

  async ask(line: string): Promise<string[]> {
    const read = readScriptLine(line);
    if (read.kind !== 'commands' || !read.commands.every(isQuery))
      throw badInput('Only queries can be sent without a review.');
    const level = ([1, 2, 3] as const).find((each) => read.commands[0]?.name === `MSystemTest${each}`);
    if (level) return [await this.diagnostics.selfTest(level)];
    const replies = await this.context.connection.use(({ channel }, { signal }) =>
      channel.exchange(read.commands, { signal }),
    );
    const askedForFence = read.commands.some(({ name }) => name === 'MS');
    return (askedForFence ? replies : replies.slice(0, -1)).map(
      (reply) => `${reply.text.trimEnd()}\t${explainReply(reply)}`,
    );
  }

  watch(isOn: boolean): TrafficEntry[] {
    clearInterval(this.#timer);
    const backlog = this.trafficLog.since();
    let lastId = backlog.at(-1)?.id;
    const publishNew = (): void => {
      const entries = this.trafficLog.since(lastId);
      lastId = entries.at(-1)?.id ?? lastId;
      if (entries.length > 0) this.context.publish('traffic', entries);
    };
    if (isOn) this.#timer = setInterval(publishNew, TRAFFIC_BATCH_MS);
    return isOn ? backlog : [];
  }
}
