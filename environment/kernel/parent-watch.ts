/**
 * Calls back once the process that started this one has gone. It does not keep this process alive.
 * @param starter that process's id, if known. It may have gone already, or have started us through a script.
 */
export function whenOrphaned(callback: () => void, starter = process.ppid): void {
  const parent = process.ppid;
  const wasAdopted = parent !== starter && (parent === 1 || !isRunning(starter));
  const timer = setInterval(() => {
    // Windows gives an orphan no new parent, and there Jupyter names a handle in place of its id.
    if (process.platform === "win32" ? isRunning(parent) : !wasAdopted && process.ppid === parent) return;
    clearInterval(timer);
    callback();
  }, 500).unref();
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    // Another user's process refuses the signal.
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
