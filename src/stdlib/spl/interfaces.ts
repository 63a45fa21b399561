import { builtinClass, IteratorClass } from '../../runtime/index.js';

export const RecursiveIteratorClass = builtinClass('interface RecursiveIterator', () => ({
  implements: [IteratorClass],
  methods: { 'hasChildren(): ~bool': null, 'getChildren(): ~?RecursiveIterator': null },
}));

export const OuterIteratorClass = builtinClass('interface OuterIterator', () => ({
  implements: [IteratorClass],
  methods: { 'getInnerIterator(): ~?Iterator': null },
}));

export const SeekableIteratorClass = builtinClass('interface SeekableIterator', () => ({
  implements: [IteratorClass],
  methods: { 'seek(int $offset): ~void': null },
}));

export const SplObserverClass = builtinClass('interface SplObserver', () => ({
  methods: { 'update(SplSubject $subject): ~void': null },
}));

export const SplSubjectClass = builtinClass('interface SplSubject', () => ({
  methods: {
    'attach(SplObserver $observer): ~void': null,
    'detach(SplObserver $observer): ~void': null,
    'notify(): ~void': null,
  },
}));
