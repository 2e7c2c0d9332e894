import { writeFile } from 'node:fs/promises';
import { format, resolveConfig } from 'prettier';
import { commandSyntax, describeParameters, describeSource } from '#shared/protocol/command-help';
import { COMMAND_GROUPS, COMMANDS, type CommandName } from '#shared/protocol/command-table';
import { OUTPUT_ITEM_NUMBERS, OUTPUT_ITEMS } from '#shared/protocol/output-items';

export const COMMAND_PAGE = 'docs/tracker-commands.md';

function commandRow(name: CommandName): string {
  const { title, help, reply } = COMMANDS[name];
  const values = describeParameters(name).map((text) => ` ${text}.`);
  return `| \`${commandSyntax(name)}\` | **${title}.** ${help}${values.join('')} | ${reply ? 'yes' : ''} | ${describeSource(name)} |`;
}

/** The reference page of the docs, from the table that the program itself uses. */
export async function commandPage(): Promise<string> {
  const lines = [
    '# Tracker commands',
    '',
    'Made from the command table by `npm run docs`. A command marked as a query only asks when it is given no values.',
    'Pages are those of the IS-900 User Guide, revision 4.2. See [Protocol](protocol.md) for how sure each part is.',
    ...Object.entries(COMMAND_GROUPS).flatMap(([group, commands]) => [
      `\n## ${group}\n\n| Command | Meaning | Query | Source |\n|-|-|-|-|`,
      ...(Object.keys(commands) as CommandName[]).map(commandRow),
    ]),
    '\n## Output items\n\n| Item | Meaning | ASCII bytes | Binary bytes |\n|-|-|-|-|',
    ...OUTPUT_ITEM_NUMBERS.map(
      (item) =>
        `| ${item} | ${OUTPUT_ITEMS[item].name} | ${OUTPUT_ITEMS[item].bytes.ascii} | ${OUTPUT_ITEMS[item].bytes.binary} |`,
    ),
  ];
  return format(lines.join('\n'), { ...(await resolveConfig(COMMAND_PAGE)), filepath: COMMAND_PAGE });
}

if (process.argv.includes('--write')) await writeFile(COMMAND_PAGE, await commandPage());
