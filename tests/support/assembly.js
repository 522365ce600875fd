// The parts of the page that make a problem from a table. Loaded as one, they share one engine.
export { workOf } from '../../www/data/example-work.ts';
export { assemble, transposed } from '../../www/data/import/assemble.ts';
export { EXAMPLES } from '../../www/data/import/examples.ts';
export { isStandardised } from '../../www/data/regularizer/standardised.ts';
export { columnsOf } from '../../www/data/result/columns.ts';
export { PageTable, initSync } from '../../www/shared/engine.ts';
export { rowsOf } from '../../www/shared/model/matrix.ts';
