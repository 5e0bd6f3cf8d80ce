// `read-groups.ts`: which reads show each resource. Hooks refer to it, so that no list is repeated beside each of them.
import { cached } from "../../model/cached.js";
import type { ReadGroup } from "../../model/invalidation/read-groups.js";
import { camelCase, NameScope } from "../../model/names.js";
import { type Context, REACT } from "../context.js";
import { Code, literal, quote } from "../source/escape.js";
import type { SourceFile } from "../source/source-file.js";

const MODULE = "read-groups";

class ReadGroupPrinter {
  private readonly context: Context;
  private readonly scope = new NameScope();
  private readonly names = new Map<object, string>();
  /** The groups that get a declaration: those that a write names, and those that several others hold. */
  private readonly declared: Set<ReadGroup>;

  constructor(context: Context) {
    this.context = context;
    this.declared = new Set(context.api.operations.flatMap(({ cacheRules }) => cacheRules?.shownBy ?? []));
    const reached = new Set(this.declared);
    for (const group of reached)
      for (const member of group.members)
        if ("members" in member) (reached.has(member) ? this.declared : reached).add(member);
    for (const group of this.declared) this.names.set(group, this.claim(group.label, "Reads"));
    for (const group of this.declared) this.declare(group);
  }

  /** Imports a group into `file`. */
  group(group: ReadGroup, file: SourceFile): Code {
    return new Code(file.use(this.names.get(group) as string, `./${MODULE}`));
  }

  /** Imports the `lists` of an edit's rules into `file`. */
  lists(lists: object, label: string, file: SourceFile): Code {
    let name = this.names.get(lists);
    if (!name) {
      name = this.claim(label, "Lists");
      this.names.set(lists, name);
      this.context.file(MODULE).add(`export const ${name} = ${literal(lists)};`);
    }
    return new Code(file.use(name, `./${MODULE}`));
  }

  private declare(group: ReadGroup): void {
    const items = new Set<string>();
    const members = new Set(group.members);
    for (const member of members) {
      if (!("members" in member)) items.add(quote(member.names.id));
      else if (!this.declared.has(member)) for (const inner of member.members) members.add(inner);
      else if (member !== group) items.add(this.names.get(member) as string);
    }
    const file = this.context.file(MODULE);
    const type = file.useType("ReadGroup", REACT);
    file.add(`export const ${this.names.get(group)}: ${type} = () => [${[...items].join(", ")}];`);
  }

  /** The name must not clash with an export of the files that import it. */
  private claim(label: string, suffix: string): string {
    const wanted = `${camelCase(label).replace(/^(?=\d|$)/, "_")}${suffix}`;
    return this.scope.claimBeside(this.context.api.names, wanted);
  }
}

export const readGroupsOf = cached((context: Context) => new ReadGroupPrinter(context));
