/**
 * php-parser reads `process.arch` as it loads, which fails in a browser and makes ints 32 bits wide
 * on anything but x64. The build bundles it into this module with that read fixed.
 */
export { default } from 'php-parser';
