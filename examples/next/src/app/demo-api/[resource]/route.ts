// Stands in for a real API, so that the example runs offline.
import { setTimeout } from "node:timers/promises";
import type { NextRequest } from "next/server";
import type { Product } from "../../../api";

const orders: Product[] = [
  { id: 1, name: "Scratching post", price: 24.5 },
  { id: 2, name: "Bird seed, 2 kg", price: 7.9 },
  { id: 3, name: "Aquarium filter", price: 31 },
];
const offers: Product[] = [
  { id: 4, name: "Rope toy", price: 4.5 },
  { id: 5, name: "Hay, 5 kg", price: 12 },
];

export async function GET(request: NextRequest, { params }: { params: Promise<{ resource: string }> }) {
  const { resource } = await params;
  if (resource === "account")
    return Response.json({ username: request.cookies.get("user")?.value ?? "guest" });
  if (resource !== "orders" && resource !== "offers") return new Response(null, { status: 404 });
  // Slow enough to see the skeletons.
  await setTimeout(1500);
  return Response.json(resource === "orders" ? orders : offers);
}
