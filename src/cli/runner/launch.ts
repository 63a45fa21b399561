/** The entry of `phlower run`. The build makes it `bundles/launch.cjs`, which starts without Node's ES module loader. */
import * as run from '../commands/run.js';
import { invoke } from '../invoke.js';

void invoke('phlower run', run, process.argv.slice(3));
