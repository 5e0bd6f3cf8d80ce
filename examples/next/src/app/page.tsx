import { dehydrate, HydrationBoundary, noop } from "@tanstack/react-query";
import { Suspense } from "react";
import { getAccountQuery, ListOffersBoundary, ListOrdersBoundary, listOrdersQuery } from "../api";
import { createQueryClient } from "../query-client";
import { requestClient } from "../request-client";
import { Greeting, Offers, Orders } from "./views";

export default async function Page() {
  const client = await requestClient();
  const queryClient = createQueryClient();
  // Not awaited: the skeleton is sent at once, and the orders follow in the same response.
  queryClient.query(listOrdersQuery({}, { client })).catch(noop);
  // Awaited: the greeting is part of the first HTML.
  await queryClient.query(getAccountQuery({}, { client }));

  return (
    <HydrationBoundary state={dehydrate(queryClient)}>
      <main>
        <Suspense>
          <Greeting />
        </Suspense>
        <section aria-labelledby="orders">
          <h2 id="orders">Your orders</h2>
          <ListOrdersBoundary skeleton="view">
            <Orders />
          </ListOrdersBoundary>
        </section>
        <section aria-labelledby="offers">
          <h2 id="offers">Offers</h2>
          <ListOffersBoundary skeleton="view" clientOnly>
            <Offers />
          </ListOffersBoundary>
        </section>
      </main>
    </HydrationBoundary>
  );
}
