/** Calls back once the process that started this one has gone. It does not keep this process alive. */
export function whenOrphaned(callback: () => void): void {
  const parent = process.ppid;
  const timer = setInterval(() => {
    // Windows gives an orphan no new parent.
    if (process.platform === "win32" ? exists(parent) : process.ppid === parent) return;
    clearInterval(timer);
    callback();
  }, 500).unref();
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
