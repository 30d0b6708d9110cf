export interface Progress {
  /** What is being done, in the user's words: "Reading bracket.step". */
  stage: string;
  /** From 0 to 1, where it is known. */
  fraction?: number;
}

export type ReportProgress = (progress: Progress) => void;
