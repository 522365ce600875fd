// What each rule chooses, side by side. Choosing a row goes to its level.
import { METHODS } from '../../shared/model/methods.ts';
import { setMath } from '../../shared/text/math.ts';
import { measurement } from '../../shared/text/numbers.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import { showKey } from '../../shared/ui/legend.ts';
import { equationOf } from '../context.ts';
import type { DataSession } from '../context.ts';
import { RULE_KEYS } from './trade-off-chart.ts';
import { RULES, latestLevel } from './trade-off.ts';
import type { Rule, TradeOff } from './trade-off.ts';

const MEANINGS: Record<Rule, string> = {
  discrepancy: 'Where the misfit has fallen to 1.01 times the norm of the noise',
  corner: 'Where the L-curve bends most. It needs no knowledge of the noise',
  crossValidation:
    'Where the fit best predicts an entry of b that is left out. It needs no knowledge of the noise',
};

/** The rule's symbol and name, as a legend has them. */
function labelOf(rule: Rule): Node[] {
  const list = create('ul');
  showKey(list, [RULE_KEYS[rule]]);
  return [...(list.firstChild?.childNodes ?? [])];
}

/** Returns the function that brings the table up to date. */
export function mountChoiceTable(
  session: DataSession,
  choose: (rule: Rule) => void,
): (tradeOff: TradeOff) => void {
  const rows = RULES.map((rule) => {
    const button = create('button', { class: 'legend', title: MEANINGS[rule] }, ...labelOf(rule));
    const cells = [create('td'), create('td', { class: 'choice-error' }), create('td')];
    const heading = create('th', { scope: 'row' }, button);
    const row = create('tr', { id: `${rule}-choice` }, heading, ...cells);
    row.addEventListener('click', () => choose(rule));
    return { rule, row, button, cells };
  });
  byId('choice-rows').append(...rows.map(({ row }) => row));

  return ({ choices }) => {
    const hasLevels = METHODS[session.method].isTwoLevel;
    const here = session.lab.progress().idleLevels > 0 ? latestLevel(session) : undefined;
    update(byId('choices'), { hidden: choices.size === 0 });
    byId('choices').classList.toggle('without-truth', !equationOf(session));
    for (const { rule, row, button, cells } of rows) {
      const place = choices.get(rule);
      const isHere = here !== undefined && place?.level === here;
      update(row, { hidden: !choices.has(rule), ariaCurrent: isHere ? 'true' : null });
      update(button, { disabled: !place || !hasLevels });
      const texts = place
        ? [measurement(place.eps), measurement(place.error), hasLevels ? String(place.level) : '–']
        : [place === null ? 'none' : '…'];
      cells.forEach((cell, i) => setMath(cell, texts[i] ?? ''));
    }
  };
}
