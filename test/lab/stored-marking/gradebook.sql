BEGIN TRANSACTION;
CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL);
INSERT INTO "alembic_version" VALUES('e43177bfe90b');
CREATE TABLE assignment (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	duedate DATETIME, 
	course_id VARCHAR(128) NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (name), 
	FOREIGN KEY(course_id) REFERENCES course (id)
);
INSERT INTO "assignment" VALUES('c0a9a7f146ef4dc293bdc3586f59574b','full-gain',NULL,'movable-antenna');
CREATE TABLE base_cell (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	notebook_id VARCHAR(32) NOT NULL, 
	type VARCHAR(50), 
	PRIMARY KEY (id), 
	UNIQUE (name, notebook_id, type), 
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
INSERT INTO "base_cell" VALUES('532b5519ec7f43b5aa0a8d616a62796b','angles','3de8751e790549fd973687d58e015ea7','GradeCell');
INSERT INTO "base_cell" VALUES('0b55a7fc1bc54578aa5f62a7a0429c4f','test-shift','3de8751e790549fd973687d58e015ea7','GradeCell');
INSERT INTO "base_cell" VALUES('0c5f34f6c2d94232841e8ef4aa9bd61b','test-lemma-1','3de8751e790549fd973687d58e015ea7','GradeCell');
INSERT INTO "base_cell" VALUES('e6e61eb2039147f2a4e508f3135dd1bd','test-lemma-2','3de8751e790549fd973687d58e015ea7','GradeCell');
INSERT INTO "base_cell" VALUES('7fa2b571927b4ee2bd3c530ede7f1b36','test-theorem-1','3de8751e790549fd973687d58e015ea7','GradeCell');
INSERT INTO "base_cell" VALUES('54ae2f5227ba4a828b9deb8fa1ce58ec','student-id','3de8751e790549fd973687d58e015ea7','SolutionCell');
INSERT INTO "base_cell" VALUES('2fd999fbe9734247aef6dd3173248851','shift','3de8751e790549fd973687d58e015ea7','SolutionCell');
INSERT INTO "base_cell" VALUES('8f913e1d64bf4e4a80d5774a1af61880','lemma-1','3de8751e790549fd973687d58e015ea7','SolutionCell');
INSERT INTO "base_cell" VALUES('3737d8044e454e14a0177958704fd145','lemma-2','3de8751e790549fd973687d58e015ea7','SolutionCell');
INSERT INTO "base_cell" VALUES('195cba4c88624be78931b521a6500c05','theorem-1','3de8751e790549fd973687d58e015ea7','SolutionCell');
CREATE TABLE comment (
	id VARCHAR(32) NOT NULL, 
	notebook_id VARCHAR(32), 
	cell_id VARCHAR(32), 
	auto_comment TEXT, 
	manual_comment TEXT, 
	PRIMARY KEY (id), 
	UNIQUE (cell_id, notebook_id), 
	FOREIGN KEY(notebook_id) REFERENCES submitted_notebook (id), 
	FOREIGN KEY(cell_id) REFERENCES base_cell (id)
);
INSERT INTO "comment" VALUES('f74a718ffb1c44ae9bd1cc9d7ada6370','ee1e74f2d0ee4cd8aef54e22ba79dbdd','54ae2f5227ba4a828b9deb8fa1ce58ec',NULL,NULL);
INSERT INTO "comment" VALUES('7652d2c56c8d40af9ec5fadcfd63a1dd','ee1e74f2d0ee4cd8aef54e22ba79dbdd','2fd999fbe9734247aef6dd3173248851',NULL,NULL);
INSERT INTO "comment" VALUES('4a69e969bf0e4f128ac9d56ac7e46e73','ee1e74f2d0ee4cd8aef54e22ba79dbdd','8f913e1d64bf4e4a80d5774a1af61880',NULL,NULL);
INSERT INTO "comment" VALUES('77988bccb4c346aea94e1685b1bae399','ee1e74f2d0ee4cd8aef54e22ba79dbdd','3737d8044e454e14a0177958704fd145',NULL,'A good sketch.');
INSERT INTO "comment" VALUES('ea133a9ceac940bd888d4acd3550e5b8','ee1e74f2d0ee4cd8aef54e22ba79dbdd','195cba4c88624be78931b521a6500c05',NULL,NULL);
CREATE TABLE course (
	id VARCHAR(128) NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (id)
);
INSERT INTO "course" VALUES('movable-antenna');
INSERT INTO "course" VALUES('default_course');
CREATE TABLE grade (
	id VARCHAR(32) NOT NULL, 
	notebook_id VARCHAR(32), 
	cell_id VARCHAR(32), 
	auto_score FLOAT, 
	manual_score FLOAT, 
	extra_credit FLOAT, 
	needs_manual_grade BOOLEAN NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (cell_id, notebook_id), 
	FOREIGN KEY(notebook_id) REFERENCES submitted_notebook (id), 
	FOREIGN KEY(cell_id) REFERENCES base_cell (id)
);
INSERT INTO "grade" VALUES('285ee41df45440049376a6d14ba5e1d3','ee1e74f2d0ee4cd8aef54e22ba79dbdd','532b5519ec7f43b5aa0a8d616a62796b',0.0,NULL,NULL,0);
INSERT INTO "grade" VALUES('ec74330a22f64c0da559b4fdcc9d3bef','ee1e74f2d0ee4cd8aef54e22ba79dbdd','0b55a7fc1bc54578aa5f62a7a0429c4f',2.0,NULL,0.25,0);
INSERT INTO "grade" VALUES('7a233a967f01427380bf00ca16352af2','ee1e74f2d0ee4cd8aef54e22ba79dbdd','0c5f34f6c2d94232841e8ef4aa9bd61b',2.0,NULL,NULL,0);
INSERT INTO "grade" VALUES('214e0edfc80842549992d3fb02504e7b','ee1e74f2d0ee4cd8aef54e22ba79dbdd','e6e61eb2039147f2a4e508f3135dd1bd',0.0,1.5,NULL,0);
INSERT INTO "grade" VALUES('84ef0e18501d4cd194639ab295218823','ee1e74f2d0ee4cd8aef54e22ba79dbdd','7fa2b571927b4ee2bd3c530ede7f1b36',3.0,NULL,NULL,0);
CREATE TABLE grade_cells (
	id VARCHAR(32) NOT NULL, 
	max_score FLOAT NOT NULL, 
	cell_type VARCHAR(8) NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
INSERT INTO "grade_cells" VALUES('532b5519ec7f43b5aa0a8d616a62796b',0.0,'code');
INSERT INTO "grade_cells" VALUES('0b55a7fc1bc54578aa5f62a7a0429c4f',2.0,'code');
INSERT INTO "grade_cells" VALUES('0c5f34f6c2d94232841e8ef4aa9bd61b',2.0,'code');
INSERT INTO "grade_cells" VALUES('e6e61eb2039147f2a4e508f3135dd1bd',3.0,'code');
INSERT INTO "grade_cells" VALUES('7fa2b571927b4ee2bd3c530ede7f1b36',3.0,'code');
CREATE TABLE notebook (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	assignment_id VARCHAR(32), 
	kernelspec VARCHAR(1024), 
	PRIMARY KEY (id), 
	UNIQUE (name, assignment_id), 
	FOREIGN KEY(assignment_id) REFERENCES assignment (id)
);
INSERT INTO "notebook" VALUES('3de8751e790549fd973687d58e015ea7','full-gain','c0a9a7f146ef4dc293bdc3586f59574b','{"display_name": "TypeScript (movable-antenna)", "language": "typescript", "name": "movable-antenna"}');
CREATE TABLE solution_cells (
	id VARCHAR(32) NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
INSERT INTO "solution_cells" VALUES('54ae2f5227ba4a828b9deb8fa1ce58ec');
INSERT INTO "solution_cells" VALUES('2fd999fbe9734247aef6dd3173248851');
INSERT INTO "solution_cells" VALUES('8f913e1d64bf4e4a80d5774a1af61880');
INSERT INTO "solution_cells" VALUES('3737d8044e454e14a0177958704fd145');
INSERT INTO "solution_cells" VALUES('195cba4c88624be78931b521a6500c05');
CREATE TABLE source_cell (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	cell_type VARCHAR(8) NOT NULL, 
	locked BOOLEAN NOT NULL, 
	source TEXT, 
	checksum VARCHAR(128), 
	notebook_id VARCHAR(32), 
	PRIMARY KEY (id), 
	UNIQUE (name, notebook_id), 
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
INSERT INTO "source_cell" VALUES('a99af732ce5143aa9febfe51a02ecdc0','imports','code',1,'// Imports
import {
  check, cosineGap, exercise, matchedBeam, plotLayout, plotPattern, plotPhasors, range,
  seededRandom, smallestGap, stacked, table, uniformPositions,
} from "movable-antenna";

// An answer may declare any of those names again, so the tests use only names that begin with __.
import * as __library from "movable-antenna";
const __display = display;','00684fcda3854aae115d50787912267a','3de8751e790549fd973687d58e015ea7');
INSERT INTO "source_cell" VALUES('1cdd4dd61dbc45cea348a818c1cb1920','angles','code',1,'// How your angles follow from your id
const __tidyId = (id: string) => id.normalize().trim().toLowerCase();

const __anglesOf = (id: string) => {
  const { range, seededRandom } = __library;
  if (typeof id !== "string" || __tidyId(id) === "") {
    throw new Error(''Give your student id first, in quotes: studentId = "ab123";'');
  }
  const seed = [...__tidyId(id)].reduce((sum, c) => (sum * 65599 + c.codePointAt(0)) % 2 ** 31, 0);
  const random = seededRandom(seed);
  const pick = (angles: number[]) => angles[Math.floor(angles.length * random())];

  // No interferer shares the signal''s direction, so Δ > 0 and every question has an answer.
  // The first is so far from it that q = 0 will not do.
  const taken = [pick(range(60, 120))];
  for (const apart of [40, 10, 10]) {
    taken.push(pick(range(5, 175).filter((a) => taken.every((b) => Math.abs(a - b) >= apart))));
  }
  return { desired: taken[0], nulls: taken.slice(1) };
};
// BEGIN HIDDEN TESTS
// nbgrader tells the kernel no student id, but runs it in autograded/STUDENT/ASSIGNMENT.
const __requireOwnId = (id: string) => {
  if (globalThis.process?.env.NBGRADER_EXECUTION !== "autograde") return;
  const owner = process.cwd().split(/[\\/]/).at(-2);
  if (__tidyId(String(id)) === __tidyId(owner)) return;
  throw new Error(`This was handed in by ${owner}, but its studentId is ${id}.`);
};
// END HIDDEN TESTS','c4b00c6b3af55ac60043e289ddf5d802','3de8751e790549fd973687d58e015ea7');
INSERT INTO "source_cell" VALUES('200804cf8273452cafdac4781be6ff0f','judge','code',1,'// How an array is judged
const __judge = (x: number[], id: string, wanted: { antennas: number; nulls: number }) => {
  const { check, cosineGap, matchedBeam, smallestGap } = __library;
  const { plotLayout, plotPattern, plotPhasors, stacked } = __library;
  const display = __display;
  const { desired, nulls } = __anglesOf(id);
  if (x === undefined) throw new Error("Not answered yet.");
  const beam = matchedBeam(x, { desired, nulls: nulls.slice(0, wanted.nulls) });
  display(stacked(plotLayout(beam, { title: "Your array" }), plotPattern(beam)));

  display(check("The number of antennas and the gain are as asked",
    [x.length, beam.gain], { equals: wanted.antennas }));
  display(check("The closest two antennas are far enough apart",
    smallestGap(x), { atLeast: 0.5, tolerance: 1e-4 }));
  for (const [k, leak] of beam.nullGains.entries()) {
    const share = leak / beam.gain;
    if (share > 1e-6) {
      const angles = Array.from(x, (xn) => 2 * Math.PI * xn * cosineGap(desired, nulls[k]));
      display(plotPhasors(angles.map((a) => ({ re: Math.cos(a), im: Math.sin(a) })),
        { title: `The path for ${nulls[k]}° does not close` }));
    }
    display(check(`At ${nulls[k]}° the gain is at most a millionth of the signal''s`,
      share, { atMost: 1e-6, tolerance: 0 }));
  }
};','03ecae52aa7bcf26bc1535d73a60cacd','3de8751e790549fd973687d58e015ea7');
INSERT INTO "source_cell" VALUES('ebd47fd959544253a1b0f1fb8da67f9e','student-id','code',0,'let studentId: string;
// YOUR CODE HERE','159c736c761d01d44d2c1916fb10fc54','3de8751e790549fd973687d58e015ea7');
INSERT INTO "source_cell" VALUES('c0661c9844044e14a8b386bbc6b5c9d7','scenario','code',1,'const __id = studentId;
const { desired, nulls } = __anglesOf(__id);
const deltas = nulls.map((theta) => __library.cosineGap(desired, theta));
__library.table(nulls.map((theta, i) => ({ "k": i + 1, "θₖ (°)": theta, "Δₖ": deltas[i] })),
  { caption: `The signal is at ${desired}°`, digits: 8 })','012ec4803a435833725d2a94c955606d','3de8751e790549fd973687d58e015ea7');
INSERT INTO "source_cell" VALUES('2710d7e59df1400c82e16376b7167eab','before','code',1,'plotPattern(matchedBeam(uniformPositions(5), { desired, nulls }), { title: "Before you move them" })','bce6373a14173f058a1f396d3366c6a4','3de8751e790549fd973687d58e015ea7');
INSERT INTO "source_cell" VALUES('a2f7434a09b44136b18ab0fba07c4a3a','shift','code',0,'function shift(f: number, delta: number, least: number) {
  // YOUR CODE HERE
}','47aa181fced25d99804d014ad4f37db2','3de8751e790549fd973687d58e015ea7');
INSERT INTO "source_cell" VALUES('95cf6e4346b64117947729bc75a28d28','test-shift','code',1,'const __eight = __library.exercise({
  cases: [[8, 0.5, 0.5]],
  expected: () => 2.25,
  hint: "With q = 0, d is 0.25, which is less than 0.5.",
});
__eight.assert(shift);
// BEGIN HIDDEN TESTS
__requireOwnId(__id);
__library.exercise({
  // The last is a tie, and exact in binary, so that rounding cannot decide it.
  cases: [[4, 0.1, 0.5], [5, 0.9, 0.5], [3, 0.8, 4], [2, 1.7, 23.4], [2, 1, 1.5]],
  expected: (f: number, delta: number, least: number) =>
    __library.range(0, 50).map((q) => (q + 1 / f) / delta).find((d) => d >= least),
  hint: "Take the least q for which d ≥ least. Equality is allowed.",
}).assert(shift);
// END HIDDEN TESTS
__display(__eight.answer(shift));','beaa7b2445bd20cc0c0723d42ff539b4','3de8751e790549fd973687d58e015ea7');
INSERT INTO "source_cell" VALUES('5b9929784ddf4c60b1b926873e7933d7','lemma-1','code',0,'let line: number[];
// YOUR CODE HERE','5c12ee58517e8dad50395a5af7c9cf7c','3de8751e790549fd973687d58e015ea7');
INSERT INTO "source_cell" VALUES('fbc712468a13451a9a8d76e8f716a750','test-lemma-1','code',1,'__judge(line, __id, { antennas: 5, nulls: 1 });
// BEGIN HIDDEN TESTS
__requireOwnId(__id);
// END HIDDEN TESTS','bfea8f8fcd82c47af1d4b0f838438115','3de8751e790549fd973687d58e015ea7');
INSERT INTO "source_cell" VALUES('3dfc1f44c1d64da0a3336d4de15dcd07','lemma-2','code',0,'let extended: number[];
// YOUR CODE HERE','1a20d9496a8bfca4a9f2fa1e059b7c8e','3de8751e790549fd973687d58e015ea7');
INSERT INTO "source_cell" VALUES('b1df53ccf77947bf8080d6127b4e9263','test-lemma-2','code',1,'__judge(extended, __id, { antennas: 15, nulls: 2 });
// BEGIN HIDDEN TESTS
__requireOwnId(__id);
// END HIDDEN TESTS','99fdc93b73215a7edc8e8a397650c7d7','3de8751e790549fd973687d58e015ea7');
INSERT INTO "source_cell" VALUES('d70a9fc823ef41f2b85381d9437abed3','theorem-1','code',0,'let whole: number[];
// YOUR CODE HERE','2cef4fdac6d5fe42962b35cae1489acd','3de8751e790549fd973687d58e015ea7');
INSERT INTO "source_cell" VALUES('26bf51599cc1486ea2ab9d6023a16beb','test-theorem-1','code',1,'__judge(whole, __id, { antennas: 24, nulls: 3 });
// BEGIN HIDDEN TESTS
__requireOwnId(__id);
// END HIDDEN TESTS','50b0519e819850cb0597bf37e656cb55','3de8751e790549fd973687d58e015ea7');
CREATE TABLE student (
	id VARCHAR(128) NOT NULL, 
	first_name VARCHAR(128), 
	last_name VARCHAR(128), 
	email VARCHAR(128), 
	lms_user_id VARCHAR(128), 
	PRIMARY KEY (id)
);
INSERT INTO "student" VALUES('stored',NULL,NULL,NULL,NULL);
CREATE TABLE submitted_assignment (
	id VARCHAR(32) NOT NULL, 
	assignment_id VARCHAR(32), 
	student_id VARCHAR(128), 
	timestamp DATETIME, 
	extension DATETIME, 
	PRIMARY KEY (id), 
	UNIQUE (assignment_id, student_id), 
	FOREIGN KEY(assignment_id) REFERENCES assignment (id), 
	FOREIGN KEY(student_id) REFERENCES student (id)
);
INSERT INTO "submitted_assignment" VALUES('1793b18002be43ba87fd65f85908bdb3','c0a9a7f146ef4dc293bdc3586f59574b','stored',NULL,NULL);
CREATE TABLE submitted_notebook (
	id VARCHAR(32) NOT NULL, 
	assignment_id VARCHAR(32), 
	notebook_id VARCHAR(32), 
	flagged BOOLEAN, 
	late_submission_penalty FLOAT, 
	PRIMARY KEY (id), 
	UNIQUE (notebook_id, assignment_id), 
	FOREIGN KEY(assignment_id) REFERENCES submitted_assignment (id), 
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
INSERT INTO "submitted_notebook" VALUES('ee1e74f2d0ee4cd8aef54e22ba79dbdd','1793b18002be43ba87fd65f85908bdb3','3de8751e790549fd973687d58e015ea7',0,NULL);
CREATE TABLE task_cells (
	id VARCHAR(32) NOT NULL, 
	max_score FLOAT NOT NULL, 
	cell_type VARCHAR(8) NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
COMMIT;
