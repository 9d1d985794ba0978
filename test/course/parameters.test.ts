// One set of each kind for each lesson. test/lab/parameters.test.ts has many more.
import { testParameters } from "../support/lessons";

testParameters({
  valid: [
    [1, { antennas: 5, desired: 70, nulls: [50, 50, 180] }],
    [2, { antennas: 7, desired: 0, interferer: 180 }],
    [3, { antennas: 4, copies: 3, desired: 70, oldNull: 50, newNull: 120 }],
    [4, { antennas: 12, desired: 70, nulls: [30, 100] }],
  ],
  invalid: [
    [1, { antennas: 3 }, /3 antennas can null at most 2/],
    [2, { interferer: 90 }, /interferer is 90°, at or too near the desired/],
    [3, { copies: 1 }, /copies must be a whole number, 2 or more; got 1/],
    [4, { antennas: 7 }, /Too many nulls: got 3.* Drop 2 nulls, or try 8 or 12 antennas\./],
    [4, { nulls: [30, 82, 100, 140] }, /Drop a null, or try 16 or 24 antennas\./],
  ],
});
