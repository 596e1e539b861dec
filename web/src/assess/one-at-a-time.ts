/** Calls a job whenever asked, but never twice at once: what is asked meanwhile becomes one more call. */
export function oneAtATime(job: () => Promise<void>): () => void {
  let isBusy = false;
  let isDue = false;
  return async () => {
    isDue = true;
    if (isBusy) return;
    isBusy = true;
    try {
      while (isDue) {
        // Outside the effect that asked, so that what the job reads does not subscribe it.
        await Promise.resolve();
        isDue = false;
        await job();
      }
    } finally {
      isBusy = false;
    }
  };
}
