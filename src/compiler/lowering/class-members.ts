/** The inside of a class: a description of each member, then a JS class with the fields and the code. */
import type * as t from '@babel/types';
import { COPY_KEY, fieldKey, hookKey, methodKey } from '../../runtime/objects/member-keys.js';
import { lowerCase, upToNullByte } from '../../runtime/values/text.js';
import { isPromoted, isThis } from '../analysis/callees.js';
import { isLiteral, isScalarLiteral } from '../analysis/constants.js';
import { analyze } from '../analysis/index.js';
import { Scope } from '../analysis/scope.js';
import { admittedKinds, ARRAY, declaredType, INT, mayBe } from '../analysis/static-type.js';
import type {
  ClassConstantDeclaration,
  ClassDeclaration,
  EnumCase,
  Hook,
  Member,
  Method,
  Node,
  Parameter,
  PropertyDeclaration,
} from '../syntax/tree.js';
import { forEachChild } from '../syntax/walk.js';
import { Context, type ClassContext, type Whereabouts } from './context.js';
import {
  annotations,
  lowerDeferred,
  lowerInitializer,
  optionalObject,
  reflectedText,
  routineArguments,
  typeText,
} from './descriptions.js';
import { lowerFunction } from './functions.js';
import { locate, withComments } from './locations.js';
import { visibilityFlags } from './member-keys.js';
import type { ModuleContext } from './module-context.js';
import {
  arrow,
  assign,
  block,
  call,
  declare,
  id,
  key,
  literal,
  member,
  returning,
  statements,
  THIS,
  UNDEFINED,
  type Js,
  type JsStatement,
} from './nodes.js';

type PropertyNode = PropertyDeclaration | Parameter;

/** The members of a class, with the parameters that its constructor promotes. */
export function declaredMembers({ members }: ClassDeclaration): (Member | Parameter)[] {
  return members.flatMap((node): (Member | Parameter)[] =>
    node.kind === 'method' ? [node, ...node.parameters.filter(isPromoted)] : [node],
  );
}

export function lowerMembers(
  module: ModuleContext,
  owner: ClassContext,
  members: t.Identifier,
): JsStatement[] {
  return new MemberLowering(module, owner, members).lower();
}

class MemberLowering {
  private readonly descriptions: JsStatement[] = [];
  private readonly fields: JsStatement[] = [];
  private readonly code: t.ClassMethod[] = [];

  constructor(
    private readonly module: ModuleContext,
    private readonly owner: ClassContext,
    private readonly members: t.Identifier,
  ) {}

  lower(): JsStatement[] {
    const { module, owner } = this;
    const declared = declaredMembers(owner.node);
    for (const node of declared) {
      if (node.kind === 'method') owner.members.set(node.name, id(module.names.local(node.name, '$method')));
      else if (node.kind === 'propertyDeclaration' || node.kind === 'parameter')
        owner.members.set(`$${node.name}`, id(module.names.local(node.name, '$property')));
    }
    for (const node of declared) {
      if (node.kind === 'method') this.method(node);
      else if (node.kind === 'classConstantDeclaration' || node.kind === 'enumCase') this.constant(node);
      else if (node.kind !== 'traitUse') this.property(node);
    }
    if (this.fields.length > 0)
      this.code.unshift(
        classMethod('constructor', [], [...statements(call({ type: 'Super' })), ...this.fields]),
      );
    if (module.spendsBytes && module.survey.clones) this.code.push(...copier(module, owner, declared));
    const name = owner.node.name === undefined ? null : id(module.names.local(owner.node.name, '$instance'));
    const body: t.ClassBody = { type: 'ClassBody', body: this.code };
    return [
      ...this.descriptions,
      returning({ type: 'ClassExpression', id: name, superClass: member(this.members, 'Base'), body }),
    ];
  }

  private constant(node: ClassConstantDeclaration | EnumCase): void {
    const { module, owner } = this;
    const where = { class: owner };
    let declaration = `case ${node.name}`;
    let initial: Js;
    if (node.kind === 'enumCase') {
      const create = (...value: Js[]): Js =>
        module.call('enumCase', this.owner.self, literal(node.name), ...value);
      initial =
        node.value === undefined ? arrow([], create()) : lowerDeferred(module, node.value, where, create);
    } else {
      declaration = [...node.modifiers, ...(node.type ? [typeText(node.type)] : []), node.name].join(' ');
      initial = lowerInitializer(module, node.value, where);
    }
    const notes = optionalObject(annotations(module, node, where));
    this.descriptions.push(
      ...statements(
        module.call(
          'declareClassConstant',
          this.members,
          literal(node.span.line),
          literal(declaration),
          initial,
          ...notes,
        ),
      ),
    );
  }

  private property(node: PropertyNode): void {
    const { module, owner } = this;
    const where = { class: owner, propertyName: node.name };
    const modifiers: string[] = [...node.modifiers];
    if (owner.node.modifiers.includes('readonly')) modifiers.push('readonly');
    if (node.kind === 'parameter') modifiers.push('promoted');
    if (node.hooks.length > 0 && !node.hooks.some((hook) => usesStorage(hook, node.name)))
      modifiers.push('virtual');
    const initial = this.propertyDefault(node, where);
    const defaultText = reflectedText(module, initial && node.default);
    const notes = optionalObject(Object.assign(annotations(module, node, where), { defaultText }));
    const declaration = [...modifiers, ...(node.type ? [typeText(node.type)] : []), `$${node.name}`].join(
      ' ',
    );
    const rest = notes.length > 0 ? [initial ?? UNDEFINED, ...notes] : initial ? [initial] : [];
    const description = owner.members.get(`$${node.name}`)!;
    this.descriptions.push(
      declare('const', [
        description,
        module.call('declareProperty', this.members, literal(node.span.line), literal(declaration), ...rest),
      ]),
    );
    if (!modifiers.includes('static') && node.hooks.length === 0) {
      const preset =
        initial === undefined
          ? node.type
            ? UNDEFINED
            : literal(null)
          : initial.type === 'ArrowFunctionExpression'
            ? UNDEFINED
            : initial;
      this.fields.push(
        ...statements(
          assign(member(THIS, fieldKey(node.name, visibilityFlags(node.modifiers), owner.tag)), preset),
        ),
      );
    }
    for (const hook of node.hooks) this.hook(hook, node, description);
  }

  private propertyDefault(node: PropertyNode, where: Whereabouts): Js | undefined {
    const value = node.kind === 'parameter' ? undefined : node.default;
    if (value === undefined) return undefined;
    const isInt = value.kind === 'int' || (value.kind === 'unary' && value.operand.kind === 'int');
    // An int for a float property is converted when the runtime checks it.
    if (isInt && node.type !== undefined && !(admittedKinds(node.type) & INT))
      return lowerDeferred(this.module, value, where);
    const initial = lowerInitializer(this.module, value, where);
    return isLiteral(value) && !isScalarLiteral(value)
      ? this.module.constant(node.name, initial, '$default')
      : initial;
  }

  private method(node: Method): void {
    const { owner } = this;
    const where: Whereabouts = {
      class: owner,
      functionName: node.name,
      methodName: `${upToNullByte(owner.name)}::${node.name}`,
    };
    const returnsString = lowerCase(node.name) === '__tostring' && node.returnType === undefined;
    const typed: Method = returnsString
      ? { ...node, returnType: { kind: 'keywordType', name: 'string', span: node.span } }
      : node;
    const jsKey = methodKey(node.name, visibilityFlags(node.modifiers), owner.tag);
    this.routine(typed, where, owner.members.get(node.name)!, jsKey, (description) =>
      this.module.call('declareMethod', this.members, ...description),
    );
  }

  private hook(node: Hook, property: PropertyNode, description: Js): void {
    const { owner } = this;
    const name = `$${property.name}::${node.name}`;
    const where: Whereabouts = {
      class: owner,
      functionName: name,
      methodName: `${owner.name}::${name}`,
      propertyName: property.name,
    };
    const returnType =
      node.name === 'get' ? property.type : ({ kind: 'keywordType', name: 'void', span: node.span } as const);
    const typed: Hook = {
      ...node,
      returnType,
      modifiers: node.body === undefined ? [...node.modifiers, 'abstract'] : node.modifiers,
    };
    const routine = id(this.module.names.local(property.name, `$${node.name}`));
    this.routine(typed, where, routine, hookKey(property.name, node.name), (values) =>
      this.module.call('declareHook', this.members, description, ...values),
    );
  }

  private routine(
    node: Method | Hook,
    where: Whereabouts,
    routine: t.Identifier,
    jsKey: string,
    describe: (values: Js[]) => Js,
  ): void {
    const { module } = this;
    const context = new Context(
      module,
      analyze(new Scope(module.survey, node, this.owner.node), node.body ?? []),
      where,
      node.span.line,
    );
    this.descriptions.push(
      declare('const', [routine, describe(routineArguments(context, node, where.functionName!))]),
    );
    if (node.body === undefined) return;
    const { parameters, body } = lowerFunction(context, node, {
      routine,
      helpers: ['enterMethod', 'pushMethodFrame'],
      operands: [routine, THIS],
    });
    this.code.push(
      withComments(
        module,
        locate(module, classMethod(jsKey, parameters, body), node.span),
        (node as Member).comments,
      ),
    );
  }
}

/** The runtime would copy each field by a computed key, which takes several times as long. */
function copier(
  module: ModuleContext,
  { node, tag }: ClassContext,
  members: (Member | Parameter)[],
): t.ClassMethod[] {
  const fields = members.filter((each) => each.kind === 'propertyDeclaration' || each.kind === 'parameter');
  const isSelfContained =
    node.form === 'class' &&
    node.parent === undefined &&
    members.every(({ kind }) => kind !== 'traitUse') &&
    fields.every(({ hooks }) => hooks.length === 0);
  if (!isSelfContained || fields.length === 0) return [];
  const original = id('original');
  const copies = fields
    .filter(({ modifiers }) => !modifiers.includes('static'))
    .flatMap(({ name, modifiers, type }) => {
      const field = fieldKey(name, visibilityFlags(modifiers), tag);
      const value = member(original, field);
      return statements(
        assign(member(THIS, field), mayBe(declaredType(type), ARRAY) ? module.call('hold', value) : value),
      );
    });
  return [classMethod(COPY_KEY, [original], copies)];
}

function classMethod(name: string, params: t.ClassMethod['params'], body: JsStatement[]): t.ClassMethod {
  const kind = name === 'constructor' ? 'constructor' : 'method';
  return {
    type: 'ClassMethod',
    kind,
    key: key(name),
    params,
    body: block(body),
    computed: false,
    static: false,
    generator: false,
    async: false,
  };
}

/** A hooked property has storage only if one of its hooks names it. */
function usesStorage(node: Node, name: string): boolean {
  let found = node.kind === 'property' && node.name === name && isThis(node.object);
  if (node.kind !== 'closure' && node.kind !== 'class')
    forEachChild(node, (child) => void (found ||= usesStorage(child, name)));
  return found;
}
