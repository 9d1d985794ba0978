// Drives a page of JupyterLab that `startLab` serves.

export function runCommand(page, id: string, args = {}) {
  return page.evaluate(`jupyterapp.commands.execute("${id}", ${JSON.stringify(args)}).then(() => {})`);
}

/**
 * Waits for the notebook's kernel and for all its cells, which JupyterLab builds in idle time. A cell that Run All
 * selects before that takes the completer when it is drawn.
 */
export async function whenOpen(page) {
  const notebook = "window.jupyterapp?.shell.currentWidget";
  await page.waitForFunction(`${notebook}?.sessionContext?.session?.kernel?.status === "idle"`);
  await page.waitForFunction(`${notebook}.content.widgets.every((cell) => !cell.isPlaceholder())`, null, {
    polling: 200,
  });
}
