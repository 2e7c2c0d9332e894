import * as z from 'zod';
import { badInput } from './errors';
import { printable } from './text';

/** One of Sextant's own JSON files. Each starts with its format's name and version. */
export interface FileFormat<Content extends object> {
  name: string;
  /** For messages: "a site file". */
  description: string;
  version: number;
  schema: z.ZodType<Content>;
}

const envelope = z.object({ format: z.string(), version: z.number().int().positive() });

export function writeVersioned<Content extends object>(
  { name, version }: FileFormat<Content>,
  content: Content,
): string {
  return `${JSON.stringify({ format: name, version, ...content }, null, 2)}\n`;
}

export function readVersioned<Content extends object>(
  format: FileFormat<Content>,
  text: string,
  fileName: string,
): Content {
  const json = parseJson(text, `${fileName} is not ${format.description}`);
  const { data: header } = envelope.safeParse(json);
  if (header?.format !== format.name) throw badInput(`${fileName} is not ${format.description}.`);
  if (header.version > format.version) {
    throw badInput(
      `${fileName} has format version ${header.version}, and this Sextant reads up to ${format.version}.`,
      'Update Sextant to open it.',
    );
  }
  const { data, error } = format.schema.safeParse(json);
  if (error) throw badInput(`${fileName} is damaged: ${describeIssue(error)}.`);
  return data;
}

export function describeIssue({ issues: [issue] }: z.ZodError): string {
  return printable(
    issue?.path.length ? `at ${issue.path.join('.')}, ${issue.message}` : (issue?.message ?? 'invalid'),
    200,
  );
}

function parseJson(text: string, failure: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw badInput(`${failure}: ${printable((error as Error).message, 120)}.`);
  }
}
