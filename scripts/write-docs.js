import { writeFileSync } from 'node:fs';
import { LIBRARY_PAGE, libraryPage } from './library-page.js';

writeFileSync(LIBRARY_PAGE, await libraryPage());
