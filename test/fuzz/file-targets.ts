import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync, unzipSync } from 'fflate';
import { withCapture } from '#electron/engine/capture/capture-file';
import { note } from '#shared/capture/entries';
import { EntryDecoder } from '#shared/capture/entry-decoder';
import { readVersioned } from '#shared/common/versioned';
import { readRecording } from '#shared/relay/recording';
import { SIMULATOR_PROFILE } from '#shared/simulator/vocabulary';
import { readAsScript } from '#shared/commissioning/open-script';
import { openSourceOrSite, readSite } from '#shared/commissioning/open-site';
import { readConstellation } from '#shared/survey/constellation-file';
import { FORMATS } from '#shared/survey/formats';
import { firstChoices, planImport } from '#shared/survey/import-plan';
import { readSurvey } from '#shared/survey/source';
import { OpenQuestions } from '#shared/survey/survey';
import { learn, withLearned } from '#shared/wireless/learn';
import { learnFromRecording } from '#shared/wireless/learning/sitting';
import { ABILITY_NAMES, commandsFor, PROFILE_FILE } from '#shared/wireless/profile';
import { expandTemplate, matchTemplate } from '#shared/wireless/template';
import { POINT_LIST, SHEET, workbook } from '#test/survey/fixtures';
import { FORMAT_SAMPLES } from '#test/survey/format-samples';
import { bytesOf, latin1 } from './inputs';

const fixture = (name) => readFileSync(join('test/fixtures/formats', name), 'latin1');

/** Answers whatever is asked, and goes on to place the discs. */
async function survey(bytes, answers = {}) {
  try {
    const read = readSurvey(await openSourceOrSite(bytes, 'file'), answers);
    return [read, [...planImport(read.points, firstChoices(read.points, read.setUps), []).discs.values()]];
  } catch (error) {
    if (!(error instanceof OpenQuestions) || error.topics.some((topic) => topic in answers)) throw error;
    const replies = error.topics.map((topic) => [topic, error.choices[topic]?.[0] ?? USUAL_ANSWERS[topic]]);
    return survey(bytes, { ...answers, ...Object.fromEntries(replies) });
  }
}

/** One for each entry of the table. A format without samples fails here. */
const FORMAT_TARGETS = Object.fromEntries(
  Object.entries(FORMATS).map(([id, { name }]) => [
    name,
    { samples: [...FORMAT_SAMPLES[id]], read: (text) => survey(bytesOf(text)) },
  ]),
);

const USUAL_ANSWERS = { columns: 'pnezd', units: 'm' };
const SHEET_PATH = 'xl/worksheets/sheet1.xml';
const STRINGS = bytesOf('<sst><si><t>A&amp;B&#x31;</t></si></sst>');
const ROW = '<row r="3"><c r="A3" t="s"><v>0</v></c><c r="B3"><v>1.5</v></c><c><v>25E-1</v></c><c><v>3</v></c></row>';
const ZIP_OPTIONS = { level: 0, mtime: new Date(2020, 0) };
const VALUES = { port: 1, channel: 6, linkId: 4321, linkId2: 77, volume: 2 };
const CHANGES = [
  { port: 1, channel: 6, linkId: 4321 },
  { port: 2, channel: 12, linkId: 30876 },
];

export const FILE_TARGETS = {
  'site file': { samples: [fixture('site-1.sextant'), SHEET], read: (text) => readSite(bytesOf(text), 'file') },
  'constellation file': {
    samples: [SHEET, 'MCC\r\nMCF1,0.1,0,-2.75,0,0,1,5001\r\nMCF2,1,0,-2.75,0,0,1,5002\r\nMCe\r\n'],
    read: (text) => readConstellation(bytesOf(text), 'file'),
  },
  'any file as a script': {
    samples: [SHEET, 'Our lab\nMF1,2\nN1,0.1,0.2,0.3\n', FORMAT_SAMPLES.vrui[0]],
    read: (text) => readAsScript(bytesOf(text), 'file'),
  },
  ...FORMAT_TARGETS,
  'xlsx sheet': {
    samples: [ROW, latin1(unzipSync(workbook(POINT_LIST))[SHEET_PATH])],
    read: (text) => survey(zipSync({ [SHEET_PATH]: bytesOf(text), 'xl/sharedStrings.xml': STRINGS }, ZIP_OPTIONS)),
  },
  'wireless profile': {
    samples: [
      fixture('profile-1.json'),
      fixture('profile-2.json'),
      JSON.stringify({ format: 'sextant-profile', version: 1, ...SIMULATOR_PROFILE }),
    ],
    read(text) {
      const profile = readVersioned(PROFILE_FILE, text, 'file');
      return ABILITY_NAMES.filter((name) => profile.commands[name]).map((name) => commandsFor(name, profile, VALUES));
    },
  },
  'wireless template': {
    samples: ['MRadio{port-1}:{channel+11},{linkId:6}\nMRadio0:17,004321'],
    read(text) {
      const [template, line = ''] = text.split('\n');
      return [matchTemplate(template, line), expandTemplate(template, VALUES)];
    },
  },
  'wireless log': {
    samples: [
      'MWInfo1\nMWLink4321,1,6\nMWGo\nMS\nMWLink30876,2,12\nMWGo\n',
      'MRc0:17\nMRi0:004321\nMRc1:23\nMRi1:030876\n',
    ],
    read(text) {
      const profile = withLearned(undefined, '4.29', learn('setPort', CHANGES, text.split('\n')));
      // What is learned is stored, and must open again.
      if (!PROFILE_FILE.schema.safeParse(profile).success)
        throw new Error('It learned a profile that cannot be opened.');
      return commandsFor('setPort', profile, VALUES);
    },
  },
  'relay recording': { samples: [fixture('relay-recording-1.sxrelay')], read: (text) => readRecording(bytesOf(text)) },
  'wireless sitting': {
    samples: [
      'MWq\n31Z1,0,0|31Z2,3,77\nMWLink4321,1,6|MWGo\n31OK\nMWLink30876,2,12|MWGo|MWq\n31Z1,6,4321|31Z2,12,30876',
      'MRc01110E1|MRc117789C|MRq\n31Z1110e1117789c2ff00000\nMVol1|MVol\n31V1\nMVol3|MVol\n31V3',
    ],
    read(text) {
      const chunks = text.split('\n').map((lines, turn) => ({
        atMs: 1000 * turn,
        from: turn % 2 ? 'tracker' : 'program',
        bytes: bytesOf(`${lines.replaceAll('|', '\r\n')}\r\n`),
      }));
      const sitting = learnFromRecording(chunks, [...CHANGES, { volume: 1 }, { volume: 3 }]);
      if (!PROFILE_FILE.schema.safeParse(withLearned(undefined, '4.29', sitting)).success)
        throw new Error('It learned a profile that cannot be opened.');
      return sitting;
    },
  },
  'capture file': {
    samples: [fixture('capture-1.mcap')],
    read(text, folder) {
      const path = join(folder, 'capture.mcap');
      writeFileSync(path, bytesOf(text));
      return withCapture(path, async (capture) => {
        const found = [capture.describe()];
        for await (const batch of capture.records(0, Infinity)) found.push(batch);
        return found;
      });
    },
  },
  // In a file, the checksum keeps nearly all damage from getting this far.
  'capture entries': {
    samples: ['ascii', 'binary'].map((format) =>
      JSON.stringify({ type: 'layout', style: { format, units: 'inches' }, outputLists: { 1: [2, 4, 1] } }),
    ),
    read(text) {
      const records = [];
      const decoder = new EntryDecoder({ onRecord: (record) => records.push(record) });
      const format = { name: 'note', description: 'a note', version: 1, schema: note };
      decoder.take({
        timeS: 0,
        note: readVersioned(format, text.replace('{', '{"format":"note","version":1,'), 'file'),
      });
      decoder.take({ timeS: 0, bytes: bytesOf('01   23.01-452.94   0.01  -1.01  23.32  12.34\r\n'.repeat(3)) });
      return records;
    },
  },
};
