interface KernelObject {
  delete(): void;
}

/** Hands a kernel object to the scope, which frees it on leaving. */
export type Own = <T extends KernelObject>(object: T) => T;

/** Runs `work` and frees what it owned, newest first, also when it throws. */
export function scoped<T>(work: (own: Own) => T): T {
  const owned: (KernelObject & { Nullify?: () => void })[] = [];
  try {
    return work((object) => {
      owned.push(object);
      return object;
    });
  } finally {
    for (const object of owned.reverse()) {
      // For shapes and handles `delete` alone does not release what they point at.
      object.Nullify?.();
      object.delete();
    }
  }
}
