// Node 20 optimises so much of the compiler, in threads of its own, that it takes two fifths of a kernel's processor
// time. With a higher threshold a cell is as quick, and kernels side by side are quicker. Later Nodes lack this flag.
import v8 from "node:v8";

if (process.versions.node.startsWith("20.")) v8.setFlagsFromString("--interrupt-budget=600000");
