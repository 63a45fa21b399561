import { Ref, add, argument, arrayArgument, assignStaticProperty, at, callable, caught, checkpoint, classConstant, classDeclaration, classNamed, closure, closureRoutine, constantArray, declareClass, declareClassConstant, declareFunction, declareMethod, declareProperty, echo, element, enter, enterClosure, enterMethod, enumCase, enumeration, float, floatArgument, floatToInt, forwardedMethod, generator, hoistClass, hold, increment, inheritance, instanceOf, instantiate, intArgument, intResult, iterate, keepSurplus, leave, leaveReleasing, letGo, listOf, methodKeys, multiply, numberOf, property, propertyContainer, receiver, record, referenceArgument, referenceContainer, replace, result, retain, routine, script, setElement, shape, sourceFile, start, staticProperty, staticPropertyToUpdate, store, stringArgument, toString, variadicArgument, withElement, yieldFrom, yieldPair } from "phlower/runtime";
import { json_encode, next as next$2, round } from "phlower/stdlib";
import { host } from "phlower/host";

const file = sourceFile("program.php");
methodKeys("tag$", "from$", "cents$", "made$", "getLine$", "getTrace$");
const pairs$ = routine(file, 15, "pairs(iterable $items): Generator");
const values = constantArray(listOf([7]));
const swap$ = routine(file, 16, "swap(array &$list, int $from, int $to): void");
const counter$ = routine(file, 17, "counter(int $step)");
const closure$ = closureRoutine(file, 17, "{closure:counter():17}", "()", { uses: ["step", "total"] });
const squares$ = routine(file, 18, "squares(int $count): array");
const Item = classNamed("Item");
const keys = shape(["size", "sum"]);
const Size = classNamed("Size");
const Line = classNamed("Line");
const values$2 = constantArray(listOf([1, 2]));

const Priced$class = classDeclaration(file, 2, "interface Priced", { tag: "Priced" }, (members, self) => {
  const cents$method = declareMethod(members, 2, "cents(): int");
  return class Priced$instance extends members.Base {};
});

const Size$class = classDeclaration(file, 3, "enum Size", { tag: "Size", enum: enumeration("string") }, (members, self) => {
  declareClassConstant(members, 3, "case Small", () => enumCase(self, "Small", "s"));
  declareClassConstant(members, 3, "case Large", () => enumCase(self, "Large", "l"));
  return class Size$instance extends members.Base {};
});

const Line$class = classDeclaration(file, 4, "abstract class Line", { tag: "Line", implements: ["Priced"], linker: inheritance }, (members, self) => {
  declareClassConstant(members, 5, "UNITS", constantArray(listOf(["kg", "piece"])));
  const made$property = declareProperty(members, 6, "protected static int $made", 0);
  const __construct$method = declareMethod(members, 7, "__construct(string $name, array $tags = [])", { defaults: { "1": constantArray(listOf([])) } });
  const name$property = declareProperty(members, 7, "protected readonly promoted string $name");
  const tags$property = declareProperty(members, 7, "public promoted array $tags");
  const made$method = declareMethod(members, 8, "static made(): int");
  return class Line$instance extends members.Base {
    constructor() {
      super();
      this.$name$ = undefined;
      this.$tags = undefined;
    }

    __construct$(name, tags) {
      enterMethod(__construct$method, this, name, tags);
      keepSurplus(arguments);
      name = stringArgument(name, 0);
      if (tags === undefined) tags = hold(listOf([]));
      tags = arrayArgument(tags, 1);
      this.$name$ = store(this, name$property, name, this.$name$);
      this.$tags = store(this, tags$property, tags, this.$tags);
      assignStaticProperty(self, "made", increment(staticPropertyToUpdate(self, "made")));
      return leave();
    }

    made$() {
      enterMethod(made$method, this);
      keepSurplus(arguments);
      return leave(intResult(staticProperty(this.phpClass, "made")));
    }
  };
});

const Item$class = classDeclaration(file, 10, "final class Item", { tag: "Item", extends: "Line", linker: inheritance }, (members, self) => {
  const __construct$method = declareMethod(members, 11, "__construct(string $name, float $price)");
  const price$property = declareProperty(members, 11, "private promoted float $price");
  const cents$method = declareMethod(members, 12, "cents(): int");
  const tag$method = declareMethod(members, 13, "tag(string ...$tags): static");
  return class Item$instance extends members.Base {
    constructor() {
      super();
      this.$price$Item = undefined;
    }

    __construct$(name, price) {
      enterMethod(__construct$method, this, name, price);
      let $1;
      keepSurplus(arguments);
      name = stringArgument(name, 0);
      price = floatArgument(price, 1);
      $1 = float(price);
      this.$price$Item = store(this, price$property, $1, this.$price$Item);
      forwardedMethod(self.parent, "__construct").call(this, name);
      return leave();
    }

    cents$() {
      enterMethod(cents$method, this);
      keepSurplus(arguments);
      return leave(floatToInt(numberOf(round(float(numberOf(this.$price$Item ?? property(this, "price")) * 100)))));
    }

    tag$(...tags) {
      enterMethod(tag$method, this, undefined, undefined, undefined, tags);
      let $1, $2;
      tags = variadicArgument(tags, 0);
      let tag;
      for (const cursor = iterate(tags); cursor.next();) {
        tag = hold(cursor.value);
        $2 = ($1 = classConstant(self, "UNITS"), $1?.list?.[1] ?? element($1, 1));
        setElement(propertyContainer(this, "tags", this?.$tags$$open && this.$tags), tag, $2);
      }
      return leave(result(this));
    }
  };
});

export function pairs(items) {
  enter(pairs$, items);
  keepSurplus(arguments);
  items = argument(items, 0);
  return leave(generator(this, function* (items) {
    let key, item;
    for (const cursor = iterate(items); cursor.next();) {
      item = hold(cursor.value);
      key = hold(cursor.key());
      yield yieldPair(`k${toString(key)}`, item);
    }
    yield yieldFrom(values);
  }, items));
}

export function swap(list, from, to) {
  enter(swap$, list, from, to);
  let $1, $2;
  keepSurplus(arguments);
  list = referenceArgument(list, 0);
  from = intArgument(from, 1);
  to = intArgument(to, 2);
  $1 = hold(element(list.value, to));
  $2 = hold(element(list.value, from));
  setElement(referenceContainer(list), from, $1);
  setElement(referenceContainer(list), to, $2);
  return leaveReleasing(null, list);
}

export function counter(step) {
  enter(counter$, step);
  keepSurplus(arguments);
  step = intArgument(step, 0);
  const total = new Ref(0);
  return leave(closure(closure$, { step, total }, function () {
    const { step, total } = enterClosure(this);
    keepSurplus(arguments);
    return leave(total.value = add(total.value, step));
  }));
}

export function squares(count) {
  enter(squares$, count);
  keepSurplus(arguments);
  count = intArgument(count, 0);
  let i;
  let list = hold(listOf([]));
  for (i = 0; i < count; i++) {
    list = withElement(list, undefined, multiply(i, i));
  }
  return leaveReleasing(list, list);
}

start(script(file, { format: 1, links: { next: next$2 } }, () => {
  declareClass(Priced$class);
  hoistClass(Item$class);
  declareFunction(pairs$, pairs);
  declareFunction(swap$, swap);
  declareFunction(counter$, counter);
  declareFunction(squares$, squares);
  let $1, $2, $3;
  let copy, i, sum, key, value, error;
  declareClass(Size$class);
  declareClass(Line$class);
  declareClass(Item$class);
  at(20);
  const item = hold(($1 = instantiate(Item()), $1.$$construct("tea", 2.5), $1).tag$("hot", "green"));
  at(21);
  const list = new Ref(copy = replace(squares(4), copy));
  at(22);
  swap(list, 0, 3);
  at(23);
  for (i = 0, sum = 0; i < 4; i++) {
    sum = add(sum, multiply(($1 = list.value, $1?.list?.[i] ?? element($1, i)), copy.list[i] ?? element(copy, i)));
  }
  at(24);
  const next = hold(counter(2));
  at(25);
  callable(next).run();
  at(26);
  let row = hold(record(keys, [Size().from$("l"), sum]));
  at(27);
  row = withElement(row, "next", callable(next).run());
  at(28);
  echo(toString(json_encode(listOf([row, $1 = retain(list.value), copy, $2 = retain(property(item, "tags", item?.$tags)), $3 = retain(receiver(item, "cents").cents$()), letGo(letGo(letGo(Line().made$(), $1), $2), $3), instanceOf(item, "priced")]))));
  echo("\n");
  at(29);
  for (const cursor = iterate(pairs(values$2)); cursor.next();) {
    value = hold(cursor.value);
    key = hold(cursor.key());
    echo(`${toString(key)}=${toString(value)} `);
  }
  $1 = checkpoint();
  try {
    at(30);
    swap(list, "x", 1);
  } catch (thrown) {
    caught(thrown, $1);
    if (instanceOf(thrown, "typeerror")) {
      error = thrown;
      at(30);
      echo(toString(receiver(error, "getLine").getLine$()));
      echo(" ");
      echo(toString(element(element(receiver(error, "getTrace").getTrace$(), 0), "function")));
      echo("\n");
    } else {
      throw thrown;
    }
  }
}), host);
