// The parts of the page that make a problem from a table. Loaded as one, they share one engine.
export { parseConstraints } from '../../www/data/constraints/parse.ts';
export { polyhedronOf } from '../../www/data/constraints/polyhedron.ts';
export { writeConstraints } from '../../www/data/constraints/write.ts';
export { workOf } from '../../www/data/example-work.ts';
export { assemble, transposed } from '../../www/data/import/assemble.ts';
export { EXAMPLES } from '../../www/data/import/examples.ts';
export { isStandardised } from '../../www/data/regularizer/standardised.ts';
export { columnsOf } from '../../www/data/result/columns.ts';
export { PageTable, initSync } from '../../www/shared/engine.ts';
export { rowsOf } from '../../www/shared/model/matrix.ts';
