export const ActivityIndicator = "ActivityIndicator";
export const Button = "Button";
export const Text = "Text";
