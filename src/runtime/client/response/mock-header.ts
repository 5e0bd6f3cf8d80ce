/** Marks a generated mock's answer to a write. A mock need not save what it is sent, so an edit is not checked against it. */
export const MOCK_HEADER = "x-openapi-suspense-mock";
