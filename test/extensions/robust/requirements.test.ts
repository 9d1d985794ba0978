import { expect, test } from "vitest";
import { readRequirements, requiredIntervals } from "../../../src/model/requirements";
import { cosd, expectClose } from "../../support/maths";

const base = { desired: 90, nulls: [30], nullDepthDb: 30 };
const cosinesOf = (changes) => requiredIntervals(readRequirements({ ...base, ...changes })).flatMap((i) => i.cosines);

test.each([
  ["a point without error or band", {}, [cosd(30), cosd(30)]],
  ["its angle ± the error", { angleError: 2 }, [cosd(32), cosd(28)]],
  ["stretched by half the band each way", { angleError: 2, bandwidth: 0.1 }, [0.95 * cosd(32), 1.05 * cosd(28)]],
  ["mirrored past broadside", { nulls: [150], angleError: 2, bandwidth: 0.1 }, [-1.05 * cosd(28), -0.95 * cosd(32)]],
  ["stretched at both ends across broadside", { desired: 9, nulls: [90], angleError: 30, bandwidth: 1 }, [-0.75, 0.75]],
  ["folded at 0° and 180°", { nulls: [1, 179], angleError: 3 }, [cosd(4), 1, -1, cosd(176)]],
  ["past the axis with a band", { nulls: [0], bandwidth: 0.2 }, [0.9, 1.1]],
])("a null's interval is %s", (_, changes, expected) => {
  expectClose(cosinesOf(changes), expected, 1e-15);
});

test("the cap holds at the carrier on each side that the main lobe leaves", () => {
  const cap = { nulls: [], sidelobeDepthDb: 10, mainLobeWidth: 60, bandwidth: 0.5 };
  expectClose(cosinesOf(cap), [0.5, 1, -1, -0.5]);
  expectClose(cosinesOf({ ...cap, desired: 20 }), [-1, cosd(50)]);
  expect(cosinesOf({ ...cap, mainLobeWidth: 180 })).toEqual([]);
});

test.each([
  [{ nulls: [30, 88], angleError: 2 }, /contradict.*nulls\[1\] at 88° with angleError 2 covers 86° to 90°.*desired/],
  [{ desired: 25, bandwidth: 0.2 }, /nulls\[0\] at 30° with bandwidth 0.2 covers/],
  [{ desired: 0, nulls: [2], angleError: 5 }, /covers 0° to 7°/],
  [{ sidelobeDepthDb: 10 }, /mainLobeWidth must be given with sidelobeDepthDb/],
  [{ mainLobeWidth: 10 }, /sidelobeDepthDb must be given with mainLobeWidth/],
  [{ sidelobeDepthDb: 10, mainLobeWidth: 0 }, /mainLobeWidth must be .* more than 0/],
  [{ nullDepthDb: -30 }, /nullDepthDb must be more than 0 dB below the signal.*got -30/],
  [{ nullDepthDb: undefined }, /nullDepthDb must be/],
  [{ nullDepthDb: 201 }, /at most 200/],
  [{ angleError: -1 }, /angleError must be/],
  [{ bandwidth: 5 }, /0.05 for 5%/],
  [{ angle_error: 1 }, /"angle_error" in the requirements.*angleError/],
  [{ coupling: true }, /coupling must be an object/],
])("%j is refused by name", (changes, message) => {
  expect(() => readRequirements({ ...base, ...changes } as never)).toThrow(message);
});
