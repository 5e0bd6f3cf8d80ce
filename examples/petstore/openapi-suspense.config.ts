import { defineConfig } from "openapi-suspense";

// The pet reads refresh by themselves. Nothing in the paths ties the inventory to them, so we say so.
const countsChange = { invalidates: ["getInventory"] };

export default defineConfig({
  input: "petstore.yaml",
  zod: true,
  operations: { addPet: countsChange, updatePet: countsChange, deletePet: countsChange },
});
