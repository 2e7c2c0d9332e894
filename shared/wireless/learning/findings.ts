import { hasCode, type SextantError } from '../../common/errors';
import { ABILITY_NAMES, profileSchema, type Ability, type Profile } from '../profile';

/** What has been learned so far, and why the rest has not. */
export class Findings {
  readonly commands: Profile['commands'] = {};
  readonly replies: Profile['replies'] = {};
  onlyPort: number | undefined;
  /** The first that stood in the way. */
  refusal: SextantError | undefined;
  readonly #reasons = new Map<Ability, string>();

  /** Takes only what a profile can hold, so that whatever is stored opens again. */
  learn(ability: Ability, commands: string[], replies: Profile['replies'] = {}): void {
    const trial = {
      name: 'trial',
      firmware: 'any',
      onlyPort: this.onlyPort,
      commands: { [ability]: commands },
      replies,
    };
    if (!profileSchema.safeParse(trial).success) {
      this.decline(ability, 'What follows the changes is more than a profile can describe.');
      return;
    }
    this.commands[ability] = commands;
    Object.assign(this.replies, replies);
  }

  decline(ability: Ability, reason: string): void {
    if (!this.#reasons.has(ability)) this.#reasons.set(ability, reason);
  }

  /** Runs a step that may throw a refusal, which then is the reason for that ability. */
  attempt<Result>(ability: Ability, step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!hasCode(error, 'unsupported')) throw error;

      const cause = error.message.replace(/^Nothing was learned: (.)/, (_, first: string) => first.toUpperCase());
      this.refusal ??= error;
      this.decline(ability, `${cause} ${error.remedy ?? ''}`.trim());
      return undefined;
    }
  }

  get notLearned(): { ability: Ability; reason: string }[] {
    return ABILITY_NAMES.filter((ability) => !this.commands[ability]).map((ability) => ({
      ability,
      reason: this.#reasons.get(ability) ?? 'It was not among the stated changes.',
    }));
  }
}
