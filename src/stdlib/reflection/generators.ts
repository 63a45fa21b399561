import {
  backtrace,
  builtinClass,
  Closure,
  Frame,
  PhpObject,
  realm,
  selfOf,
  type Generator,
  type PhpArray,
} from '../../runtime/index.js';
import { DEBUG_BACKTRACE_IGNORE_ARGS, DEBUG_BACKTRACE_PROVIDE_OBJECT } from '../core/backtraces.js';
import { reflectFunction, reflectRoutine } from './functions.js';
import { failure, mirrorDefinition, queries, type Mirror } from './reflector.js';

function open(generator: Generator): Generator {
  if (generator.finished) throw failure('Cannot fetch information from a closed Generator');
  return generator;
}

/** The generator, then each one that it is yielding from. */
function delegations(generator: Generator): Generator[] {
  const chain = [open(generator)];
  for (let link = generator.inner; link !== null && !link.finished; link = link.inner) chain.push(link);
  return chain;
}

function getTrace(generator: Generator, options: number = DEBUG_BACKTRACE_PROVIDE_OBJECT): PhpArray {
  let from = realm.rootFrame;
  for (const { frame } of delegations(generator))
    from = Object.assign(new Frame(null, frame.routine), frame, { caller: from });
  return backtrace({
    from,
    objects: !!(options & DEBUG_BACKTRACE_PROVIDE_OBJECT),
    arguments: !(options & DEBUG_BACKTRACE_IGNORE_ARGS),
  });
}

export const ReflectionGeneratorClass = builtinClass('final class ReflectionGenerator', () => ({
  ...mirrorDefinition(),
  implements: [],
  methods: {
    '__construct(Generator $generator)'(this: Mirror<Generator>, generator: Generator): void {
      this.reflect(generator);
    },
    ...queries<Generator>({
      'getExecutingLine(): int': (generator) => open(generator).frame.line,
      'getExecutingFile(): string': (generator) => open(generator).frame.routine.file!.path,
      'getTrace(int $options = DEBUG_BACKTRACE_PROVIDE_OBJECT): array': getTrace,
      'getFunction(): ReflectionFunctionAbstract': ({ frame: { routine, self } }) =>
        routine.isBound && self instanceof Closure
          ? reflectFunction({ routine, closure: self })
          : reflectRoutine({ routine, foundIn: routine.owner ?? undefined }),
      'getThis(): ?object'(generator) {
        const self = selfOf(open(generator).frame);
        return self instanceof PhpObject ? self : null;
      },
      'getExecutingGenerator(): Generator': (generator) => delegations(generator).at(-1),
      'isClosed(): bool': ({ finished }) => finished,
    }),
  },
}));
