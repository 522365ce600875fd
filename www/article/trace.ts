// A run in the plane, step by step. The article's "step" is a pass: one gradient, inner or not.
import { Stepper } from '../shared/engine.ts';
import type { Page, Scenario, StepRecord } from '../shared/engine.ts';

export function traceOf(scenario: Scenario): StepRecord[] {
  const stepper = new Stepper(scenario);
  const steps = [];
  for (let step; (step = stepper.step());) steps.push(step);
  stepper.free();
  return steps;
}

export const pairOf = ([first = NaN, second = NaN]: number[]): Page.Pair => [first, second];
