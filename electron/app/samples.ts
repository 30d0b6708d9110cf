import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import type { Sample } from '../ipc/views';

const indexSchema = z.array(
  z.object({
    id: z.string(),
    title: z.string(),
    description: z.string(),
    files: z.array(z.string()).default([]),
    /** The Assembly tab opens its own sample, which comes with a revision to try. */
    tab: z.literal('assembly').optional(),
  }),
);

export interface SampleFiles extends Sample {
  paths: string[];
  tab?: 'assembly';
}

export async function readSamples(folder: string): Promise<SampleFiles[]> {
  const index = await readFile(join(folder, 'index.json'), 'utf8').catch(() => '[]');
  return indexSchema
    .parse(JSON.parse(index))
    .map(({ files, ...sample }) => ({ ...sample, paths: files.map((file) => join(folder, file)) }));
}
