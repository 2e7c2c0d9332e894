/* eslint-disable no-control-regex -- the framing is made of control codes */
const START_OF_TEXT = /^\s*(?:[\x02␂☻]|\^B|\\x02|[<[{(](?:STX|0x02|02h?|2)[>\]})]|STX)/i;
const END_OF_TEXT = /(?:[\x03␃♥]|\^C|\\x03|[<[{(](?:ETX|0x03)[>\]})]|^\s*(?:ETX|[<[{(](?:03h?|3)[>\]})])).{0,20}$/i;
/* eslint-enable no-control-regex */

/** Drops STX, and ETX with the checksum after it, also as terminals spell them: "<STX>", "[ETX]", "^B", "☻". */
export function unframed(text: string): string {
  return text.replace(START_OF_TEXT, '').replace(END_OF_TEXT, '').trimStart();
}
