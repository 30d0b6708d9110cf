import { recognise } from '../../compare/recognition/recognise';
import { pack, unpack } from '../../compare/review/packing';
import type { Brep } from '../../model/brep/types';
import type { JobTable } from '../protocol';

export const featuresJobs = {
  /** Packed both ways: the caller has the bytes already, and cloning a large B-rep takes longer than recognising it. */
  recognise: (brep: Uint8Array): Uint8Array => pack(recognise(unpack(brep) as Brep)),
} satisfies JobTable;
