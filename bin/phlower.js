#!/usr/bin/env node
if (process.argv[2] === 'run') require('../dist/bundles/launch.cjs');
else import('../dist/cli/main.js');
