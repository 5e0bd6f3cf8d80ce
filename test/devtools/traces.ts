/** Text that minifying leaves of the panel, and of what boundaries and skeletons do for it. */
export const TRACES = ["suspense-devtools", "Forget sizes", "holdOf", "onHook", ".anchor=", ".drawn"];
