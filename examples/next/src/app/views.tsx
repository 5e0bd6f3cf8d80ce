"use client";
import { useSuspenseOwner } from "openapi-suspense/react";
import { type Product, useSuspenseGetAccount, useSuspenseListOffers, useSuspenseListOrders } from "../api";

// Each view puts the id of its boundary in `data-owner`: look for it in the element inspector.

export function Greeting() {
  const { data } = useSuspenseGetAccount();
  return <h1 data-owner={useSuspenseOwner()}>Hello, {data.username}</h1>;
}

export function Orders() {
  return <Products products={useSuspenseListOrders().data} />;
}

export function Offers() {
  return <Products products={useSuspenseListOffers().data} />;
}

function Products({ products }: { products: Product[] }) {
  return (
    <ul data-owner={useSuspenseOwner()}>
      {products.map(({ id, name, price }) => (
        <li key={id}>
          <span>{name}</span>
          <span>€{price.toFixed(2)}</span>
        </li>
      ))}
    </ul>
  );
}
