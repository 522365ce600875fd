// Type-checks a user's program against the package.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const PROGRAM = `import { Stepper, solve } from 'tikhonov-lab';
import type {
  Bounds, Equation, FeasibleSet, InputError, Layout, Matrix, MatrixData, MatrixFile, Method,
  Objective, Params, RegularizationPath, Scenario, State, Status, StepRecord, Stop, Vector,
} from 'tikhonov-lab';
import init, { initSync, readMatrix, regularizationPath } from 'tikhonov-lab/pkg/tikhonov_lab.js';
// @ts-expect-error The page's own types are not public.
import type { Page } from 'tikhonov-lab';

await init();
initSync({ module: new Uint8Array() });
const scenario: Scenario = { objective: { kind: 'formula', text: 'x' }, set: { kind: 'orthant' } };
export const state: State = solve(scenario);
new Stepper(scenario).free();
new Stepper(scenario)[Symbol.dispose]();
// @ts-expect-error There is no such kind of set.
solve({ ...scenario, set: { kind: 'cube' } });
`;

const SETTINGS = [
  { target: 'es2022', lib: ['es2022'], module: 'nodenext' },
  { target: 'es2022', module: 'esnext', moduleResolution: 'bundler' },
];

/** `folder` is a project of type `module` that has the package installed. */
export function typeErrorsIn(folder) {
  const file = join(folder, 'typed.ts');
  writeFileSync(file, PROGRAM);
  return SETTINGS.flatMap((settings) => {
    const json = { ...settings, strict: true, noEmit: true, types: [], skipDefaultLibCheck: true };
    const { options, errors } = ts.convertCompilerOptionsFromJson(json, folder);
    return [...errors, ...ts.getPreEmitDiagnostics(ts.createProgram([file], options))];
  }).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}
