import { isDeepStrictEqual } from 'node:util';
import { commandsFor } from '#shared/wireless/profile';
import { asSettings, radioCommands } from '#shared/config/profile-commands';
import { radioFieldsOf, radioSettingsOf } from '#shared/config/radio-fields';
import { matchReplies, portStateFrom } from '#shared/wireless/radio-state';

/** The ports that have a link ID, as the stand-in unit keeps them. */
export function asTheUnitKeeps(ports = []) {
  const configured = ports.filter(({ linkIds }) => linkIds.length > 0);
  return Object.fromEntries(configured.map(({ port, channel, linkIds }) => [port, { channel, linkId: linkIds[0] }]));
}

/** Uses all that a profile claims on the unit itself, and lists what it gets wrong. */
export function faultsOf(profile, unit, { fresh: { port, channel, linkId, volume } }) {
  const { commands } = profile;
  const faults = [];
  const check = (what, got, wanted) => {
    if (!isDeepStrictEqual(got, wanted)) faults.push(`${what}: ${JSON.stringify(got)}, not ${JSON.stringify(wanted)}`);
  };
  const send = (sent) =>
    sent.flatMap(({ text }) => {
      const lines = unit.handle(text)?.lines;
      if (!lines) faults.push(`the unit refused ${text}`);
      return lines ?? [];
    });
  const ask = (ability) => {
    const before = unit.state;
    const lines = send(commandsFor(ability, profile));
    check(`the state after ${ability}`, unit.state, before);
    return lines;
  };
  const read = (ability, reply) => matchReplies(profile, reply, ask(ability)).map(({ values }) => values);
  const write = (change, edit) => {
    const wanted = unit.state;
    edit(wanted);
    const radios = asSettings(radioSettingsOf(change));
    send(radioCommands(radios, radioFieldsOf(radios), profile));
    check(`the state after ${JSON.stringify(change)}`, unit.state, { ...wanted, staged: wanted.live });
  };

  write({ ports: [{ port, band: 2400, channel, linkIds: [linkId] }] }, ({ live }) => {
    live.ports[port] = { channel, linkId };
  });
  if (commands.readPorts) {
    const ports = read('readPorts', 'port').flatMap((values) => portStateFrom(values, profile));
    check('the ports read', asTheUnitKeeps(ports), unit.live.ports);
  }
  for (const [anonymous, mode] of [...['normal', 'anonymous'].entries()].reverse()) {
    if (commands[`${mode}Mode`]) write({ mode }, ({ live }) => (live.anonymous = anonymous));
    if (commands.readMode) check('the mode read', read('readMode', 'mode')[0]?.anonymous, unit.live.anonymous);
  }
  if (commands.setVolume) write({ volume }, (state) => (state.volume = volume));
  if (commands.readVolume) check('the volume read', read('readVolume', 'volume')[0]?.volume, unit.volume);
  if (commands.search) {
    const before = unit.state;
    send(commandsFor('search', profile));
    check('the state after a search', unit.state, { ...before, searches: before.searches + 1 });
  }
  if (commands.readSystemLog) check('the log was fetched', ask('readSystemLog').join().includes('System start'), true);
  return faults;
}
