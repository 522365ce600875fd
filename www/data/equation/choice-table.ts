// What each rule chooses, side by side. Choosing a row goes there.
import type { EpsRule } from '../../shared/engine.ts';
import { METHODS } from '../../shared/model/methods.ts';
import { setMath } from '../../shared/text/math.ts';
import { measurement } from '../../shared/text/numbers.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import { sampleOf } from '../../shared/ui/legend.ts';
import { equationOf } from '../context.ts';
import type { DataSession } from '../context.ts';
import { RULES, RULE_NAMES } from '../study/rules.ts';
import { latestLevel } from './trade-off.ts';
import type { TradeOff } from './trade-off.ts';

/** Returns the function that brings the table up to date. */
export function mountChoiceTable(
  session: DataSession,
  choose: (rule: EpsRule) => void,
): (tradeOff: TradeOff) => void {
  const rows = RULE_NAMES.map((rule) => {
    const button = create(
      'button',
      { class: 'legend', title: RULES[rule].meaning },
      sampleOf(RULES[rule]),
      RULES[rule].text,
    );
    const cells = [
      create('td'),
      create('td', { class: 'choice-error' }),
      create('td', { class: 'choice-level' }),
    ];
    const heading = create('th', { scope: 'row' }, button);
    const row = create('tr', { id: `${rule}-choice` }, heading, ...cells);
    row.addEventListener('click', () => choose(rule));
    return { rule, row, button, cells };
  });
  byId('choice-rows').append(...rows.map(({ row }) => row));

  return ({ choices, meetsEps }) => {
    const hasLevels = METHODS[session.method].isTwoLevel;
    const here = session.lab.progress().idleLevels > 0 ? latestLevel(session) : undefined;
    update(byId('choices'), { hidden: choices.size === 0 });
    byId('choices').classList.toggle('without-truth', !equationOf(session));
    byId('choices').classList.toggle('without-levels', meetsEps === true);
    for (const { rule, row, button, cells } of rows) {
      const place = choices.get(rule);
      const isHere = meetsEps
        ? session.scenario.stop?.eps === rule
        : here !== undefined && place?.level === here;
      update(row, { hidden: !choices.has(rule), ariaCurrent: isHere ? 'true' : null });
      update(button, { disabled: !place || !(hasLevels || meetsEps) });
      const texts = place
        ? [measurement(place.eps), measurement(place.error), hasLevels ? String(place.level) : '–']
        : [place === null ? 'none' : '…'];
      cells.forEach((cell, i) => setMath(cell, texts[i] ?? ''));
    }
  };
}
