import { Ref, add, argument, arrayArgument, at, callable, caught, checkpoint, classDeclaration, classNamed, closure, closureRoutine, constantArray, creatorOf, declareClass, declareClassConstant, declareFunction, declareMethod, declareProperty, echo, element, enter, enterClosure, enterMethod, entry, enumCase, enumeration, fixedReferenceArgument, float, floatArgument, floatToInt, forwardedMethodNamed, generatorOf, hoistClass, hold, increment, inheritance, instanceOf, intArgument, intResult, isArray, isInt32, iterate, keepSurplus, leave, listWith, methodKeys, multiply, namedKey, newList, numberOf, ownConstantNamed, popFrame, property, propertyContainer, pushMethodFrame, receiver, recordWith, referenceContainer, releasing, replace, routine, script, setElement, shape, sourceFile, start, staticProperty, staticPropertyToUpdate, store, stringArgument, toString, updateStaticProperty, variadicArgument, withAppended, withEntry, yieldFrom, yieldPair } from "phlower/runtime";
import { json_encode, next as next$2, round } from "phlower/stdlib";
import { host } from "phlower/host";

const file = sourceFile("program.php");
methodKeys("tag$", "from$", "cents$", "made$", "getLine$", "getTrace$");
const __construct$code = forwardedMethodNamed("__construct");
const Item_UNITS = ownConstantNamed("UNITS");
const pairs$ = routine(file, 15, "pairs(iterable $items): Generator");
const values = constantArray(newList([7]));
const swap$ = routine(file, 16, "swap(array &$list, int $from, int $to): void");
const counter$ = routine(file, 17, "counter(int $step)");
const closure$ = closureRoutine(file, 17, "{closure:counter():17}", "()", { uses: ["step", "total"] });
const squares$ = routine(file, 18, "squares(int $count): array");
const Item = classNamed("Item");
const keys = shape(["size", "sum"]);
const Size = classNamed("Size");
const next$key = namedKey("next");
const Line = classNamed("Line");
const values$2 = constantArray(newList([1, 2]));
const function$$key = namedKey("function");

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
  declareClassConstant(members, 5, "UNITS", constantArray(newList(["kg", "piece"])));
  const made$property = declareProperty(members, 6, "protected static int $made", 0);
  const __construct$method = declareMethod(members, 7, "__construct(string $name, array $tags = [])", { defaults: { "1": constantArray(newList([])) } });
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
      if (tags === undefined) tags = hold(newList([]));
      tags = arrayArgument(tags, 1);
      this.$name$ = !this.irregular && this.$name$ === undefined ? name : store(this, name$property, name, this.$name$);
      this.$tags = !this.irregular ? replace(tags, this.$tags) : store(this, tags$property, tags, this.$tags);
      updateStaticProperty(self, "made", increment(made$property.cell?.content ?? staticPropertyToUpdate(self, "made")));
      return leave(null);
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
      let $1;
      enterMethod(__construct$method, this, name, price);
      keepSurplus(arguments);
      name = stringArgument(name, 0);
      price = floatArgument(price, 1);
      $1 = float(price);
      this.$price$Item = !this.irregular ? $1 : store(this, price$property, $1, this.$price$Item);
      __construct$code(self.parent).call(this, name);
      return leave(null);
    }

    cents$() {
      enterMethod(cents$method, this);
      keepSurplus(arguments);
      return leave(floatToInt(numberOf(round(float(numberOf(this.$price$Item ?? property(this, "price")) * 100)))));
    }

    tag$(...tags) {
      let $1, $2;
      pushMethodFrame(tag$method, this, undefined, undefined, undefined, tags);
      tags = variadicArgument(tags, 0);
      let tag;
      for (const cursor = iterate(tags); cursor.next();) {
        tag = hold(cursor.value);
        $2 = ($1 = Item_UNITS(self), $1?.list?.[1] ?? element($1, 1));
        setElement(propertyContainer(this, "tags", this.$tags$$open && this.$tags), tag, $2);
      }
      return popFrame(this);
    }
  };
});

export function pairs(items) {
  enter(pairs$, items);
  keepSurplus(arguments);
  if (!(isArray(items) || items?.$$is$traversable)) items = argument(items, 0);
  return leave(generatorOf((pairs$.generatorBody ??= function* (items) {
    let key, item;
    for (const cursor = iterate(items); cursor.next();) {
      item = hold(cursor.value);
      key = hold(cursor.key());
      yield yieldPair(`k${toString(key)}`, item);
    }
    yield yieldFrom(values);
  }).call(this, items)));
}

export function swap(list, from, to) {
  let $1, $2;
  enter(swap$, list, from, to);
  keepSurplus(arguments);
  list = fixedReferenceArgument(list, 0);
  from = intArgument(from, 1);
  to = intArgument(to, 2);
  $1 = hold(element(list.value, to));
  $2 = hold(element(list.value, from));
  setElement(referenceContainer(list), from, $1);
  setElement(referenceContainer(list), to, $2);
  releasing(null, $1);
  releasing(null, $2);
  return leave(releasing(null, list));
}

export function counter(step) {
  enter(counter$, step);
  keepSurplus(arguments);
  step = intArgument(step, 0);
  const total = new Ref(0);
  return leave(closure(closure$, { step, total }, closure$.code ??= function () {
    let $1;
    const { step, total } = this.captures;
    if (isInt32($1 = total.value) && isInt32(step) && total.constraint === null) return total.value = $1 + step;
    enterClosure(this);
    keepSurplus(arguments);
    return leave(total.value = add(total.value, step));
  }));
}

export function squares(count) {
  let $1;
  enter(squares$, count);
  keepSurplus(arguments);
  count = intArgument(count, 0);
  let i;
  let list = hold(newList([]));
  for (i = 0; i < count; i++) {
    list = withAppended(list, isInt32(i) && isInt32($1 = i * i + 0) ? $1 : multiply(i, i));
  }
  return leave(releasing(list, list));
}

start(script(file, { format: 5, links: { next: next$2 } }, () => {
  declareClass(Priced$class);
  hoistClass(Item$class);
  declareFunction(pairs$, pairs);
  declareFunction(swap$, swap);
  declareFunction(counter$, counter);
  declareFunction(squares$, squares);
  let $1, $2, $3, $4;
  let copy, i, sum, key, value, error;
  declareClass(Size$class);
  declareClass(Line$class);
  declareClass(Item$class);
  at(20);
  const item = hold(($1 = new (creatorOf(Item()))(), $1.$$construct("tea", 2.5), $1).tag$("hot", "green"));
  at(21);
  const list = new Ref(copy = replace(squares(4), copy));
  at(22);
  swap(list, 0, 3);
  at(23);
  for (i = 0, sum = 0; i < 4; i++) {
    $1 = ($4 = list.value, $4?.list?.[i] ?? element($4, i));
    $2 = copy.list[i] ?? element(copy, i);
    sum = isInt32(sum) && isInt32($1) && isInt32($2) && isInt32($3 = $1 * $2 + 0) ? sum + $3 : add(sum, multiply($1, $2));
  }
  at(24);
  const next = hold(counter(2));
  at(25);
  callable(next).run();
  at(26);
  let row = hold(recordWith(keys, hold(Size().from$("l")), sum));
  at(27);
  row = withEntry(row, next$key, callable(next).run());
  at(28);
  echo(toString(json_encode(listWith(hold(row), hold(list.value), hold(copy), hold(property(item, "tags", item?.$tags)), hold(receiver(item, "cents").cents$()), hold(Line().made$()), item?.$$is$priced === true))));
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
      echo(toString(entry(element(receiver(error, "getTrace").getTrace$(), 0), function$$key)));
      echo("\n");
    } else {
      throw thrown;
    }
  }
}), host);
