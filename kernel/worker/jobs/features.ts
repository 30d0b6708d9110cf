import type { Brep } from '../../brep/types';
import { recognise } from '../../recognition/recognise';
import { pack, unpack } from '../../review/packing';
import type { JobTable } from '../protocol';

export const featuresJobs = {
  /** Packed both ways: the caller has the bytes already, and cloning a large B-rep takes longer than recognising it. */
  recognise: (brep: Uint8Array): Uint8Array => pack(recognise(unpack(brep) as Brep)),
} satisfies JobTable;
