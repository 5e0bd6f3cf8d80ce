import { namedOf } from "../../model/schema/fields.js";
import { howToVouch } from "../../runtime/react/writes/edit-rules.js";
import { type Generator, moduleOf } from "../context.js";
import { shapeOf } from "../skeletons/shapes.js";
import { tagsOf } from "../source/doc-tags.js";
import { jsDoc, literal } from "../source/escape.js";
import { mutationHookOf } from "./mutation-hooks.js";
import { readGroupsOf } from "./read-groups.js";
import { suspendingHook } from "./suspendable-hook.js";

/** The reason goes into the tag, which is what editors show, once it has been escaped as a spec's text. */
const deprecation = (reason: string): string => jsDoc(reason).replace("* ", "* @deprecated ");

/** The edit hooks. Each is built on its write's hook, so this comes after `generateMutations`. */
export const generateEdits: Generator = (context) => {
  const acceptsDateStrings = context.api.scalars.dates || undefined;
  for (const read of context.api.operations) {
    if (!read.edit) continue;
    const { hook, write, group, rules } = read.edit;
    const file = context.fileOf({ ...write, group }, "hooks");
    // Not imported, as two files of hooks that import each other could not load.
    const mutation = group === write.group ? write.names.hook : mutationHookOf(context, write, file);
    const query = file.use(read.names.query, moduleOf(read, "queries"));
    const lists =
      rules.lists && readGroupsOf(context).lists(rules.lists, namedOf(read.data)?.name ?? "", file);
    const args = [shapeOf(context, read, file), mutation, literal({ ...rules, acceptsDateStrings, lists })];
    const doc = rules.refusal
      ? deprecation(
          `Every edit rejects: ${rules.refusal}. Use \`${write.names.hook}\`. ${howToVouch(rules.configKey ?? write.key)}`,
        )
      : jsDoc(
          `Edits what \`${read.key}\` reads. A change shows at once, and \`${write.key}\` saves it.`,
          tagsOf(write),
        );
    file.add(`${doc}export const ${hook} = ${suspendingHook(file, "createEditHook", query, ...args)};`);
  }
};
