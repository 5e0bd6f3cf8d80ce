import { type JSXElement, type Node, type Program, type Span, visitorKeys } from "oxc-parser";

/** Where a value comes from: `React.Suspense` is `{ from: "react", path: ["default", "Suspense"] }`. */
export interface Origin {
  from: string;
  path: string[];
}

interface Binding {
  scope: Span;
  /** Set for imports, and for constants, which may be another name for an import. */
  origin?: (() => Origin | undefined) | undefined;
}

export interface ScannedModule {
  elements: JSXElement[];
  /** The import that a tag or an expression stands for. A local declaration of the same name hides it. */
  originOf(node: Node): Origin | undefined;
}

const FUNCTION =
  /^(FunctionDeclaration|FunctionExpression|ArrowFunctionExpression|TSModuleBlock|StaticBlock)$/;
const BLOCK = /^(BlockStatement|For(In|Of)?Statement|SwitchStatement|CatchClause)$/;

const member = (origin: Origin | undefined, key: string): Origin | undefined =>
  origin && { from: origin.from, path: [...origin.path, key] };

/** Collects a module's JSX elements, and its declarations with the span in which each is visible. */
export function scanModule(program: Program): ScannedModule {
  const bindings = new Map<string, Binding[]>();
  const elements: JSXElement[] = [];

  function originOf(node: Node): Origin | undefined {
    if (node.type === "JSXMemberExpression") return member(originOf(node.object), node.property.name);
    if (node.type === "MemberExpression" && !node.computed)
      return member(originOf(node.object), node.property.name);
    if (node.type !== "Identifier" && node.type !== "JSXIdentifier") return undefined;
    const [innermost] = (bindings.get(node.name) ?? [])
      .filter(({ scope }) => scope.start <= node.start && node.end <= scope.end)
      .sort((a, b) => b.scope.start - a.scope.start);
    const origin = innermost?.origin;
    if (!origin) return undefined;
    // Unset while it is followed, so that `const a = b, b = a` ends.
    innermost.origin = undefined;
    const found = origin();
    innermost.origin = origin;
    return found;
  }

  function declare(target: Node | null, scope: Span, origin?: Binding["origin"]): void {
    if (target?.type === "Identifier") {
      bindings.set(target.name, [...(bindings.get(target.name) ?? []), { scope, origin }]);
    } else if (target?.type === "ObjectPattern") {
      for (const part of target.properties) {
        if (part.type === "RestElement") declare(part, scope);
        else {
          const key = !part.computed && part.key.type === "Identifier" ? part.key.name : undefined;
          declare(part.value, scope, origin && key ? () => member(origin(), key) : undefined);
        }
      }
    } else if (target?.type === "ArrayPattern") for (const part of target.elements) declare(part, scope);
    else if (target?.type === "AssignmentPattern") declare(target.left, scope);
    else if (target?.type === "RestElement") declare(target.argument, scope);
    else if (target?.type === "TSParameterProperty") declare(target.parameter, scope);
  }

  function visit(node: Node, block: Span, body: Span): void {
    if (node.type === "JSXElement") elements.push(node);
    else if (node.type === "ImportDeclaration") {
      for (const specifier of node.specifiers) {
        const path = specifier.type === "ImportNamespaceSpecifier" ? [] : [importedName(specifier)];
        declare(specifier.local, program, () => ({ from: node.source.value, path }));
      }
    } else if (node.type === "VariableDeclaration") {
      for (const { id, init } of node.declarations) {
        const origin = node.kind === "const" && init ? () => originOf(init) : undefined;
        declare(id, node.kind === "var" ? body : block, origin);
      }
    } else if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration")
      declare(node.id, block);
    else if (node.type === "FunctionExpression" || node.type === "ClassExpression") declare(node.id, node);
    else if (node.type === "CatchClause") declare(node.param, node);

    const isFunction = FUNCTION.test(node.type);
    if (isFunction && "params" in node) for (const param of node.params) declare(param, node);
    for (const child of childrenOf(node))
      visit(child, isFunction || BLOCK.test(node.type) ? node : block, isFunction ? node : body);
  }

  visit(program, program, program);
  return { elements, originOf };
}

function importedName(specifier: Node): string {
  if (specifier.type !== "ImportSpecifier") return "default";
  return specifier.imported.type === "Identifier" ? specifier.imported.name : specifier.imported.value;
}

function childrenOf(node: Node): Node[] {
  const fields = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>;
  return (visitorKeys[node.type] ?? []).flatMap((key) => fields[key]).filter((child) => child != null);
}
