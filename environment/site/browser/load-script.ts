const scripts = new Map<string, Promise<void>>();

/** Runs assets/NAME.js, once. A load that failed can be tried again. */
export function loadScript(name: string): Promise<void> {
  const loading =
    scripts.get(name) ??
    new Promise<void>((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: `assets/${name}.js` });
      script.addEventListener("load", () => resolve());
      script.addEventListener("error", () => {
        scripts.delete(name);
        script.remove();
        reject(new Error(`assets/${name}.js could not be loaded. Check the connection, and that the folder is whole.`));
      });
      document.head.append(script);
    });
  scripts.set(name, loading);
  return loading;
}
