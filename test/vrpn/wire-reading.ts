// A client's side of the wire, written apart from the product's codec.

/** The whole messages in `bytes`, with their numbers looked up as a client would. Namings are left out. */
export function readMessages(bytes) {
  const names = { '-1': new Map(), '-2': new Map() };
  const messages = [];
  for (let start = 0; start + 24 <= bytes.length;) {
    const length = bytes.readUInt32BE(start);
    const end = start + ((length + 7) & ~7);
    if (length < 24 || length > 284) throw new Error(`A torn message at byte ${start}.`);
    if (end > bytes.length) break;
    const sender = bytes.readInt32BE(start + 12);
    const type = bytes.readInt32BE(start + 16);
    const body = bytes.subarray(start + 24, start + length);
    if (type < 0) names[type].set(sender, body.toString('latin1', 4, 3 + body.readInt32BE(0)));
    else messages.push({ device: names[-1].get(sender), type: names[-2].get(type), body });
    start = end;
  }
  return messages;
}

export function doublesIn(body, start) {
  const view = Buffer.from(body);
  return Array.from({ length: (view.length - start) / 8 }, (_, index) => view.readDoubleBE(start + 8 * index));
}

/** What an application holds after a server's stream, greeting and all. */
export function heardIn(chunks, device = 'Tracker0') {
  const messages = readMessages(Buffer.concat(chunks).subarray(24)).filter((message) => message.device === device);
  const bodies = (type) => messages.filter((message) => message.type === type).map(({ body }) => body);
  const pressedIn = (body) => [...Array(body.readInt32BE(0)).keys()].filter((at) => body.readInt32BE(4 + 4 * at));
  return {
    poses: bodies('vrpn_Tracker Pos_Quat').map((body) => [body.readInt32BE(0), ...doublesIn(body, 8)]),
    changes: bodies('vrpn_Button Change').map((body) => [body.readInt32BE(0), body.readInt32BE(4)]),
    pressed: bodies('vrpn_Button States').map(pressedIn).at(-1),
    channels: bodies('vrpn_Analog Channel')
      .map((body) => doublesIn(body, 8))
      .at(-1),
    pongs: bodies('vrpn_Base pong_message').length,
  };
}

export function message(type, sender, body = Buffer.alloc(0)) {
  const bytes = Buffer.alloc(24 + ((body.length + 7) & ~7));
  bytes.writeUInt32BE(24 + body.length, 0);
  bytes.writeInt32BE(sender, 12);
  bytes.writeInt32BE(type, 16);
  body.copy(bytes, 24);
  return bytes;
}

export function deviceNaming(id, name) {
  return message(-1, id, Buffer.from([0, 0, 0, name.length + 1, ...Buffer.from(name), 0]));
}
