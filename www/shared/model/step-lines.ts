// The kinds of line in which the methods' steps are written out.
import type { FeasibleSet } from '../engine.ts';
import type { Wording } from './wording.ts';

export interface StepLine {
  /** With mathematics between dollar signs. */
  rule: Wording;
  /** Takes its place on these kinds of set. */
  onSets?: Partial<Record<FeasibleSet['kind'], string>>;
  /** Which of a pass's numbers stand under the rule. */
  shows:
    | 'gradient'
    | 'y'
    | 'vertex'
    | 'stopTest'
    | 'solved'
    | 'armijo'
    | 'λ'
    | 't'
    | 'change'
    | 'move'
    | 'limit';
}

export const findY = (rule: Wording): StepLine => ({ rule, shows: 'y' });

export const VERTEX: StepLine = {
  rule: '$y$ minimises $⟨g, ·⟩$ on $D$; $d = y − x$; $μ = −⟨g, d⟩$',
  shows: 'vertex',
};

export const stopTest = (residual: string, ending: string): StepLine => ({
  rule: `If $${residual} ≤ δ_l$, end the level at ${ending}`,
  shows: 'stopTest',
});

export const armijo = (step: string, fall: string, preamble = ''): StepLine => ({
  rule: `${preamble}Take the least $m$ for which ${step} gives $φ_ε(x + td) − φ_ε(x) ≤ −${fall}$`,
  shows: 'armijo',
});

export const move = (rule: string): StepLine => ({ rule: `Move $x$ to $${rule}$`, shows: 'move' });
