export interface Pet {
  id: number;
  name: string;
  species: string;
  status: Status;
  owner: { name: string; city: string };
  description?: string;
}
export type Status = "available" | "pending" | "sold";
export type PetPage = { items: Pet[]; nextCursor: string | null };
export type Inventory = Record<Status, number>;

export async function request<T>(path: string, init?: RequestInit): Promise<T> {
  const response = await fetch(`/api${path}`, init);
  if (!response.ok) throw new Error(`The request failed with ${response.status}`);
  return response.json();
}
