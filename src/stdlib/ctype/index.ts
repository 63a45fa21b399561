export * from './character-classes.js';
