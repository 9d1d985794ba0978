import { installKernelspec, KERNEL_NAME } from "../kernel/kernelspec";

export function installKernel({ prefix }: { prefix?: string }): void {
  console.log(`Registered the kernel "${KERNEL_NAME}" in ${installKernelspec(prefix)}`);
  console.log('Figures need Plotly\'s renderer in the same Jupyter: pip install "plotly>=6.1"');
}
