import assert from 'node:assert/strict';
import { SextantError } from '#shared/common/errors';

const MAX_MESSAGE_LENGTH = 500;
const LEAKED_INTERNALS = /\[object |is not a function|Cannot read propert|out of range\. It must|outside the bounds/;

/** A refusal must be one that a person can read. */
export function assertClear(error, input) {
  if (!(error instanceof SextantError) || error.code === 'internal') throw error;
  const { message } = error;
  assert(message.length > 10 && message.length <= MAX_MESSAGE_LENGTH, `A message of ${message.length}: ${message}`);
  assert(
    [...message].every((character) => character >= ' ' || '\t\r\n'.includes(character)),
    `Control characters in ${JSON.stringify(message)}`,
  );
  assert.doesNotMatch(message, LEAKED_INTERNALS);
  if (!input.includes('NaN')) assert.doesNotMatch(message, /\bNaN\b/);
}

export function assertFinite(value, path = 'result') {
  if (typeof value === 'number') assert(Number.isFinite(value), `${path} is ${value}`);
  else if (value && typeof value === 'object' && !ArrayBuffer.isView(value))
    for (const [key, part] of Object.entries(value)) assertFinite(part, `${path}.${key}`);
}
